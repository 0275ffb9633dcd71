; The demo cartridge. Everything is assembled as one unit from here.

.linecont +

.include "system/hardware.s"
.include "system/header.s"

.include "sound/format.s"
.include "sound/state.s"
.include "sound/driver.s"
.include "sound/stream.s"
.include "sound/envelopes.s"
.include "sound/effects.s"
.include "sound/effect-pitch.s"

.include "music/notation.s"
.include "music/periods.s"
.include "music/instruments.s"
.include "music/sound-effects.s"
.include "music/first-light.s"
.include "music/ion-storm.s"
.include "music/homeward.s"
.include "music/tracks.s"

.include "art/pixels.s"
.include "art/background.s"
.include "art/font.s"
.include "art/logo.s"
.include "art/planets.s"
.include "art/sprites.s"
.include "art/palettes.s"

.include "system/reset.s"
.include "system/banks.s"
.include "system/frame.s"
.include "system/video.s"
.include "system/text.s"
.include "system/sprites.s"

.include "game/score.s"
.include "game/stars.s"
.include "game/actors.s"
.include "game/enemies.s"
.include "game/mothership.s"
.include "game/player.s"
.include "game/shots.s"
.include "game/waves.s"
.include "game/hud.s"

.include "screens/title.s"
.include "screens/play.s"
.include "screens/results.s"
.include "screens/jukebox.s"

; The list of tunes, and every track's title.

.segment "MUSIC"

.enum Tune
    FIRST_LIGHT
    ION_STORM
    HOMEWARD
.endenum
TUNE_COUNT  = 3
TRACK_COUNT = TUNE_COUNT + EFFECT_COUNT

; Cartune's scanner reads the two counts from just before the titles.
    .byte TUNE_COUNT, EFFECT_COUNT
track_titles:
.repeat TRACK_COUNT, track
    .word .ident(.sprintf("title_%d", track))
.endrepeat

title_0:  .asciiz "First Light"
title_1:  .asciiz "Ion Storm"
title_2:  .asciiz "Homeward"
title_3:  .asciiz "Laser"
title_4:  .asciiz "Explosion"
title_5:  .asciiz "Ship Lost"
title_6:  .asciiz "Power Up"
title_7:  .asciiz "Warp"
title_8:  .asciiz "Blip"
title_9:  .asciiz "Alarm"
title_10: .asciiz "Ricochet"

.macro tune name
    .byte name::SPEED
    .word name::pulse1, name::pulse2, name::triangle, name::noise
.endmacro

tunes:
    tune FirstLight
    tune IonStorm
    tune Homeward

.assert * <= $A000, error, "Tests need the sound bank free from $A000"

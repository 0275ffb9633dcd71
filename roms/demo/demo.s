; The demo cartridge. Everything is assembled as one unit from here.

.linecont +

.include "system/hardware.inc"
.include "system/header.s"

.include "sound/format.inc"
.include "sound/state.s"
.include "sound/driver.s"
.include "sound/stream.s"
.include "sound/envelopes.s"
.include "sound/effects.s"
.include "sound/effect-pitch.s"

.include "music/notation.inc"
.include "music/periods.s"
.include "music/instruments.s"
.include "music/sound-effects.s"
.include "music/first-light.s"
.include "music/ion-storm.s"
.include "music/homeward.s"
.include "music/tracks.s"

.segment "CODE"
reset:
    ldx #$FF
    txs
    lda #$40
    sta APU_FRAME
    lda #0
    .repeat 5
        sta MMC1_PRG
    .endrepeat
    jsr sound_start_tune
:   bit PPU_STATUS
    bpl :-
:   bit PPU_STATUS
    bpl :-
    lda #$80
    sta PPU_CONTROL
:   jmp :-
nmi:
    jsr sound_play
    rti

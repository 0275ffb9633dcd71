; David Whittaker's data format, which docs/tune-formats.md describes.

FIRST_LENGTH = $60

.enum Command
    SPEED = $F4
    SWITCH_LIST
    VOLUME
    PITCH
    REST
    TIE
    DUTY
    TRANSPOSE_ALL
    TRANSPOSE
    SWEEP
    STOP
    NEXT_SECTION
.endenum

ENVELOPE_LAST   = $80   ; flag on a volume envelope's last entry
ENVELOPE_REPEAT = $80   ; in pitch envelopes and effects' envelopes
ENVELOPE_END    = $FF   ; in effects' envelopes

; A held note at a volume that the driver sets; alone, it is silence.
STEADY  = $30
DUTY_12 = $00 | STEADY
DUTY_25 = $40 | STEADY
DUTY_50 = $80 | STEADY

.struct Effect
    frames           .byte
    restart_interval .byte
    period           .word
    slide_step       .word
    duty             .byte
    jitter           .byte
    slide            .byte
    restarts         .byte
    envelope         .byte
    envelope_frames  .byte
    endless          .byte
    slide_interval   .byte
.endstruct

SLIDE_UP   = $01        ; in pitch, so the period falls
SLIDE_DOWN = $FF

.enum EffectChannels
    ON_PULSE1
    ON_PULSE2
    ON_NOISE
    ON_PULSE1_AND_NOISE
    ON_PULSE2_AND_NOISE
.endenum

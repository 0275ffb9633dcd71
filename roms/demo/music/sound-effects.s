; The sound effects.

.segment "MUSIC"

.enum Sound
    LASER
    EXPLOSION
    SHIP_LOST
    POWER_UP
    WARP
    BLIP
    ALARM
    RICOCHET
.endenum

.enum Fade
    QUICK
    LONG
    SWELL
    THROB
.endenum

effects: .word laser, explosion, ship_lost, power_up, warp, blip, alarm, ricochet
EFFECT_COUNT = (* - effects) / 2

; In the order of the Effect structure.
.macro effect frames, interval, period, step, duty_bits, jitter, slide, restarts, fade, fade_frames, endless, pace
    .byte frames, interval
    .word period, step
    .byte duty_bits, jitter, slide, restarts, Fade::fade, fade_frames, endless, pace
.endmacro

;                 frames  restart  period  step  duty     jitter  slide       restarts  fade   frames  endless  slide
;                         every                                                                a step           every
laser:     effect 7,      7,       $050,   $1C,  DUTY_25, 0,      SLIDE_DOWN, 0,        QUICK, 1,      0,       0
explosion: effect 24,     24,      $009,   $01,  STEADY,  0,      SLIDE_DOWN, 0,        LONG,  2,      0,       4
ship_lost: effect 72,     6,       $18A,   $31,  DUTY_12, 1,      SLIDE_DOWN, 9,        LONG,  6,      0,       2
power_up:  effect 28,     8,       $0D5,   $24,  DUTY_50, 0,      SLIDE_UP,   2,        LONG,  3,      0,       2
warp:      effect 56,     56,      $3CE,   $41,  DUTY_25, 0,      SLIDE_UP,   0,        SWELL, 5,      0,       4
blip:      effect 7,      7,       $05E,   $00,  DUTY_50, 0,      0,          0,        QUICK, 1,      0,       0
alarm:     effect 0,      24,      $140,   $08,  DUTY_25, 0,      SLIDE_UP,   0,        THROB, 4,      1,       0
ricochet:  effect 6,      2,       $002,   $00,  STEADY,  1,      0,          2,        QUICK, 1,      0,       0

effect_envelopes: .word fade_quick, fade_long, fade_swell, fade_throb

fade_quick: .byte 8, 7, 5, 4, 3, 2, 1, ENVELOPE_END
fade_long:  .byte 13, 12, 10, 9, 7, 6, 4, 3, 2, 1, ENVELOPE_END
fade_swell: .byte 2, 3, 5, 6, 8, 9, 8, 6, 4, 2, 1, ENVELOPE_END
fade_throb: .byte 6, 8, 10, 10, 8, 5, ENVELOPE_REPEAT

effect_channels:
    .byte EffectChannels::ON_PULSE2
    .byte EffectChannels::ON_NOISE
    .byte EffectChannels::ON_PULSE1_AND_NOISE
    .byte EffectChannels::ON_PULSE1
    .byte EffectChannels::ON_PULSE2_AND_NOISE
    .byte EffectChannels::ON_PULSE1
    .byte EffectChannels::ON_PULSE1
    .byte EffectChannels::ON_NOISE

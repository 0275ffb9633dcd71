; An effect's pitch: restarts and slides.

.segment "DRIVER"

.proc restart_pitch
    dec effect_restarts_left,x
    load_setting restart_interval
    sta effect_restart_wait,x
    load_setting period + 1
    sta effect_period_hi,x
    load_setting jitter
    bne add_jitter
    load_setting period
    jmp send_effect_period
.endproc

; The format's random offset is the seed's first byte plus a carry: the last one, on any channel, out of
; the seed's shift, an envelope's end mark (always 1), a slide or this sum.
.proc add_jitter
    load_setting period
    asl effect_carry
    adc effect_seed
    ror effect_carry
    and period_masks,x
    jmp send_effect_period
.endproc

; A: the direction. A pulse's period wraps at 10 bits, and the noise's at 4.
.proc slide_pitch
    asl                     ; the carry is set to add the step, and clear to subtract it
    lda #0
    adc #$FF
    sta sound_scratch       ; $FF to subtract: the step is inverted, and the carry adds one
    cmp #$FF

    load_setting slide_step
    eor sound_scratch
    adc effect_period_lo,x
    and period_masks,x
    pha
    lda period_masks + 1,x
    beq send
    load_setting slide_step + 1
    eor sound_scratch
    adc effect_period_hi,x
    and #%00000011
    sta effect_period_hi,x
send:
    ror effect_carry
    pla
    jmp send_effect_period
.endproc

; Sound effects. Each borrows a channel from the music, and reads its settings straight from ROM.

.segment "DRIVER"

.macro load_setting setting
    ldy #Effect::setting
    lda (stream_pointer),y
.endmacro

.proc start_effect
    tay
    ldx effect_channels,y
    beq effect_on_pulse1
    cpx #EffectChannels::ON_NOISE
    bcc effect_on_pulse2
    beq effect_on_noise
    pha
    lda pulse_of_pair - EffectChannels::ON_PULSE1_AND_NOISE,x
    tax
    tya
    jsr effect_on_channel
    pla
    jmp effect_on_noise

pulse_of_pair:
    .byte PULSE1, PULSE2
.endproc

effect_on_pulse1:
    ldx #PULSE1
    beq effect_on_channel
effect_on_pulse2:
    ldx #PULSE2
    bne effect_on_channel
effect_on_noise:
    ldx #NOISE
.proc effect_on_channel
    asl
    tay
    lda effects,y
    sta effect_lo,x
    lda effects + 1,y
    sta effect_hi,x
    jsr open_effect

    load_setting frames
    sta effect_frames_left,x
    load_setting restarts
    sta effect_restarts_left,x
    load_setting restart_interval
    sta effect_restart_wait,x
    load_setting slide_interval
    sta effect_slide_wait,x
    load_setting envelope_frames
    sta effect_volume_wait,x

    ldy #0
    jsr send_effect_volume
    lda #0
    sta effect_volume_position,x
    sta APU_SWEEP,x
    load_setting period + 1
    sta effect_period_hi,x
    load_setting period
    and period_masks,x
    jsr send_effect_period
    cpx #NOISE
    bne done
    lda #0                  ; loads the length counter, as the period does for a pulse
    sta APU_PERIOD_HI,x
done:
    rts
.endproc

; Points stream_pointer at the channel's effect and table_pointer at its envelope.
.proc open_effect
    lda effect_lo,x
    sta stream_pointer
    lda effect_hi,x
    sta stream_pointer + 1
    load_setting envelope
    asl
    tay
    lda effect_envelopes,y
    sta table_pointer
    lda effect_envelopes + 1,y
    sta table_pointer + 1
    rts
.endproc

; Y: the envelope's entry.
.proc send_effect_volume
    lda (table_pointer),y
    ldy #Effect::duty
    ora (stream_pointer),y
    sta APU_VOLUME,x
    sta channel_level,x
    rts
.endproc

; A: the low byte.
.proc send_effect_period
    sta effect_period_lo,x
    sta APU_PERIOD_LO,x
    cpx #NOISE
    beq done
    lda effect_period_hi,x
    sta APU_PERIOD_HI,x
done:
    rts
.endproc

.proc step_effects
    ; The seed is a big-endian shift register, fed by bit 6 of its first byte against bit 3.
    lda effect_seed
    asl
    asl
    asl
    eor effect_seed
    asl
    asl
    ldx #3
shift:
    rol effect_seed,x
    dex
    bpl shift
    ror effect_carry

    ldx #PULSE1
channel:
    lda effect_hi,x
    beq next
    jsr step_effect
next:
    next_channel
    bne channel
    rts
.endproc

.proc step_effect
    jsr open_effect
    load_setting endless
    ora effect_frames_left,x
    beq return_channel
    dec effect_frames_left,x
    jsr step_effect_volume

    lda effect_restart_wait,x
    bne slide
    load_setting endless
    ora effect_restarts_left,x
    beq done
    jsr restart_pitch
slide:
    dec effect_restart_wait,x
    load_setting slide_interval
    beq due
    dec effect_slide_wait,x
    bne done
    sta effect_slide_wait,x
due:
    load_setting slide
    beq done
    jmp slide_pitch
done:
    rts
.endproc

; A: 0.
.proc return_channel
    sta effect_hi,x
    sta channel_level,x
    lda music_playing
    bne restore
    lda #STEADY
    sta APU_VOLUME,x
    rts
restore:
    lda out_volume,x
    sta APU_VOLUME,x
    lda out_period_hi,x
    sta effect_period_hi,x
    lda out_period_lo,x
    jmp send_effect_period
.endproc

.proc step_effect_volume
    dec effect_volume_wait,x
    bne done
    load_setting envelope_frames
    sta effect_volume_wait,x
    ldy effect_volume_position,x
    lda (table_pointer),y
    bpl send
    sta effect_carry
    cmp #ENVELOPE_REPEAT
    bne done
    ldy #0
send:
    tya
    sta effect_volume_position,x
    inc effect_volume_position,x
    jmp send_effect_volume
done:
    rts
.endproc

; Steps one channel's volume and pitch envelopes by a frame.

.segment "DRIVER"

.proc step_envelopes
    cpx #TRIANGLE
    beq triangle
    lda volume_running,x
    beq step_pitch

    ldy volume_envelope,x
    lda volume_envelopes_lo,y
    sta table_pointer
    lda volume_envelopes_hi,y
    sta table_pointer + 1
    ldy #0
    lda (table_pointer),y
    sta volume_repeat,x
    ldy volume_position,x
    lda (table_pointer),y
    bmi level
    dec volume_wait,x
    bpl level
    inc volume_position,x
    pha
    lda volume_repeat,x
    sta volume_wait,x
    pla
level:
    and #$0F
    ora channel_duty,x
    sta out_volume,x
    jmp step_pitch

; The triangle has no volume, only a time to stop.
triangle:
    lda volume_wait,x
    beq step_pitch
    dec volume_wait,x
    bne step_pitch
    lda #0
    sta APU_LINEAR
    sta channel_level,x
.endproc
    ; falls through
.proc step_pitch
    ldy pitch_envelope,x
    lda pitch_envelopes_lo,y
    sta table_pointer
    lda pitch_envelopes_hi,y
    sta table_pointer + 1
    ldy pitch_position,x
    lda (table_pointer),y
    cmp #ENVELOPE_REPEAT
    bne offset
    ldy #0
offset:
    clc
    lda (table_pointer),y
    adc note_period_lo,x    ; no carry: a write to the high byte would restart the waveform
    and period_masks,x
    sta out_period_lo,x
    iny
    tya
    sta pitch_position,x
    rts
.endproc

; By channel: the bits of the period's low register, and of its high one, that hold a pitch.
period_masks:
    .byte $FF, $FF, 0, 0
    .byte $FF, $FF, 0, 0
    .byte $FF, $FF, 0, 0
    .byte $0F, $00

; Reads one channel's bytes up to its next note, rest or tie.

.segment "DRIVER"

TRIANGLE_LEVEL = 12

.proc read_stream
    lda stream_lo,x
    sta stream_pointer
    lda stream_hi,x
    sta stream_pointer + 1
    lda #0
    sta channel_sweep,x
    cpx #NOISE              ; only the noise's envelope runs on through a rest or a stall
    rol
    sta volume_running,x
.endproc
    ; falls through
.proc read_next
    jsr fetch_byte
    cmp #FIRST_LENGTH
    bcc play_note
    cmp #$80
    bcs command
    sbc #FIRST_LENGTH - 2   ; the clear carry takes one more
    sta note_ticks,x
    bne read_next

command:
    sec
    sbc #Command::SPEED
    bcc stall
    tay
    lda channel_bits,x
    and command_channels,y
    beq stall
    lda command_handlers_hi,y
    pha
    lda command_handlers_lo,y
    pha
    rts

; The position is not saved and the count is 0, so the same bytes are tried again in 256 ticks.
stall:
    jmp step_envelopes
.endproc

.proc play_note
    cpx #NOISE
    bne pitched
    and #$0F
    sta note_period_lo,x
    sta out_period_lo,x
    bpl tuned

pitched:
    clc
    adc music_transpose
    clc
    adc channel_transpose,x
    asl
    tay
    lda note_periods,y
    sta note_period_lo,x
    sta out_period_lo,x
    lda note_periods + 1,y
    sta out_period_hi,x

tuned:
    lda effect_hi,x
    bne attack
    cpx #TRIANGLE
    bcs period
    lda channel_sweep,x
    sta APU_SWEEP,x
period:
    lda out_period_lo,x
    sta APU_PERIOD_LO,x
    lda out_period_hi,x
    sta APU_PERIOD_HI,x

attack:
    lda #1
    sta volume_position,x
    lda volume_repeat,x     ; still that of the envelope which ran last
    cpx #TRIANGLE
    bne wait
    lda #$81                ; sound until cut
    sta APU_LINEAR
    lda #TRIANGLE_LEVEL
    sta channel_level,x
    lda volume_envelope,x
wait:
    sta volume_wait,x
.endproc
    ; falls through
.proc on_tie
    inc volume_running,x
.endproc
    ; falls through
.proc wait_for_length
    lda note_ticks,x
    sta ticks_left,x
.endproc
    ; falls through
.proc save_stream
    lda stream_pointer
    sta stream_lo,x
    lda stream_pointer + 1
    sta stream_hi,x
    rts
.endproc

.proc on_rest
    lda #STEADY
    sta out_volume,x
    cpx #TRIANGLE
    bne wait_for_length
    lda #1
    sta volume_wait,x
    bne wait_for_length
.endproc

.proc fetch_byte
    ldy #0
    lda (stream_pointer),y
    inc stream_pointer
    bne done
    inc stream_pointer + 1
done:
    rts
.endproc

.macro setter name, destination, index
name:
    jsr fetch_byte
    .ifblank index
        sta destination
    .else
        sta destination,index
    .endif
    jmp read_next
.endmacro

on_pitch:
    lda #0
    sta pitch_position,x
    setter set_pitch, pitch_envelope, x
    setter on_speed, music_speed
    setter on_volume, volume_envelope, x
    setter on_duty, channel_duty, x
    setter on_transpose_all, music_transpose
    setter on_transpose, channel_transpose, x
    setter on_sweep, channel_sweep, x

.proc on_stop
    lda #0
    sta music_resumable
    jmp stop_all
.endproc

.proc on_switch_list
    jsr fetch_byte
    sta list_lo,x
    jsr fetch_byte
    sta list_hi,x
rewind:
    jsr rewind_list
    jmp read_next
.endproc

.proc on_next_section
    clc
    lda entry_lo,x
    adc #2
    sta entry_lo,x
    bcc open
    inc entry_hi,x
open:
    jsr open_section
    ora stream_pointer
    beq on_switch_list::rewind
    jmp read_next
.endproc

.proc rewind_list
    lda list_lo,x
    sta entry_lo,x
    lda list_hi,x
    sta entry_hi,x
.endproc
    ; falls through
; Points the stream at the current entry's section, and returns its high byte.
.proc open_section
    lda entry_lo,x
    sta table_pointer
    lda entry_hi,x
    sta table_pointer + 1
    ldy #0
    lda (table_pointer),y
    sta stream_pointer
    iny
    lda (table_pointer),y
    sta stream_pointer + 1
    rts
.endproc

PULSES  = %0011
PITCHED = %0111
ANY     = %1111

channel_bits:
    .dword %0001, %0010, %0100, %1000

; In the order of Command. Each is one short, because RTS does the jump.
.define HANDLERS on_speed - 1, on_switch_list - 1, on_volume - 1, on_pitch - 1, on_rest - 1, on_tie - 1, \
    on_duty - 1, on_transpose_all - 1, on_transpose - 1, on_sweep - 1, on_stop - 1, on_next_section - 1
command_handlers_lo: .lobytes HANDLERS
command_handlers_hi: .hibytes HANDLERS
command_channels:    .byte ANY, ANY, ANY, ANY, ANY, ANY, PULSES, PITCHED, PITCHED, PULSES, ANY, ANY

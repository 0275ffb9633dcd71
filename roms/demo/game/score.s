; The score, and the best one, which the battery keeps. Both are six decimal digits, highest first.

SCORE_DIGITS   = 6
SIGNATURE_SIZE = 4

.segment "BATTERY"
saved_signature: .res SIGNATURE_SIZE
best_score:      .res SCORE_DIGITS
saved_checksum:  .res 1

.segment "BSS"
score:      .res SCORE_DIGITS
new_record: .res 1

.segment "GAME"

signature:
    .byte "SNG", 1          ; the last byte is the layout's version

; New battery RAM holds anything, and a flat battery spoils it: start from 0 unless all is in order.
.proc load_best_score
    ldx #SIGNATURE_SIZE - 1
letter:
    lda saved_signature,x
    cmp signature,x
    bne save_score
    dex
    bpl letter
    jsr best_checksum
    cmp saved_checksum
    bne save_score
    rts
.endproc

.proc save_score
    ldx #SCORE_DIGITS - 1
digit:
    lda score,x
    sta best_score,x
    dex
    bpl digit
    ldx #SIGNATURE_SIZE - 1
letter:
    lda signature,x
    sta saved_signature,x
    dex
    bpl letter
    jsr best_checksum
    sta saved_checksum
    rts
.endproc

; From $A5, for each digit in turn: rotate left, and exclusive-or the digit.
.proc best_checksum
    lda #$A5
    ldx #0
digit:
    cmp #$80
    rol
    eor best_score,x
    inx
    cpx #SCORE_DIGITS
    bne digit
    rts
.endproc

; Adds A tens of points (up to 240), and saves a record at once. Keeps X.
.proc add_points
    ldy #SCORE_DIGITS - 2
digit:
    clc
    adc score,y
    sty scratch
    ldy #0
tens:
    cmp #10
    bcc store
    sbc #10
    iny
    bne tens
store:
    sty scratch + 1
    ldy scratch
    sta score,y
    lda scratch + 1
    dey
    bpl digit

    tay                     ; a carry out of the top digit: stay at 999990
    beq compare
    lda #9
    .repeat ::SCORE_DIGITS - 1, place
        sta score + place
    .endrepeat

    ldy #0
compare:
    lda best_score,y
    cmp score,y
    bcc record
    bne done
    iny
    cpy #SCORE_DIGITS
    bne compare
done:
    rts
record:
    lda #1
    sta new_record
    txa
    pha
    jsr save_score
    pla
    tax
    rts
.endproc

.macro queue_score digits, column, row
    queue_at column, row, SCORE_DIGITS
    point_at digits
    jsr queue_digits
.endmacro

.proc queue_digits
    ldy #0
digit:
    lda (pointer),y
    ora #'0'
    jsr queue_byte
    iny
    cpy #SCORE_DIGITS
    bne digit
    rts
.endproc

; The status bar, which stays still in nametable 0 above the scrolling playfield.

.segment "GAME"

MASK_Y  = PLAYFIELD_TOP - 16 - 1
SPLIT_X = 184

.proc write_status_bar
    write_texts labels
    write_at 0, 3
    lda #RULE_TILE
    ldx #32
    jsr fill_ppu
    set_ppu_address NAMETABLE_0 + ATTRIBUTES
    colour_band 3, 0, 1
    rts

labels:
    text 2, 1, "SCORE   WAVE  SHIPS     BEST"
    .byte END_OF_TEXTS
.endproc

.proc queue_status
    queue_score score, 2, 2
    queue_score best_score, 24, 2
    queue_at 11, 2, 2
    lda wave_tens
    jsr queue_digit
    lda wave_units
    jsr queue_digit
    queue_at 18, 2, 1
    lda ships
queue_digit:
    ora #'0'
    jmp queue_byte
.endproc

; Sprite 0 times the split. With seven blank ones it also uses up the PPU's eight sprites a line,
; so that enemies slide out from under the status bar.
.proc draw_status_mask
    lda #MASK_Y
    sta sprite_y
    lda #SPLIT_X
    sta sprite_x
    choose_sprite SPLIT_TILE, BEHIND
    ldx #8
sprite:
    jsr draw_sprite
    lda #BLANK_TILE
    sta sprite_tile_number
    dex
    bne sprite
    rts
.endproc

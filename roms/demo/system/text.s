; Text, in the background while the picture is off, or as sprites.

.segment "CODE"

.macro text column, row, string
    .byte row, column
    .asciiz string
.endmacro

.macro centred row, string
    text 16 - (.strlen(string) + 1) / 2, row, string
.endmacro

END_OF_TEXTS = $FF

.macro write_texts list
    point_at list
    jsr write_text_list
.endmacro

.proc write_text_list
    ldy #0
line:
    lda (pointer),y
    bmi done
    pha
    iny
    lda (pointer),y
    tax
    pla
    jsr move_to
letter:
    iny
    lda (pointer),y
    beq next
    sta PPU_DATA
    bne letter
next:
    iny
    bne line
done:
    rts
.endproc

BANNER_Y = 104

; Draws the text at `pointer` from sprite_x, in palette A. A scanline has room for eight letters.
.proc draw_banner
    sta sprite_flags
    lda #BANNER_Y
    sta sprite_y
    ldx #0
letter:
    txa
    tay
    lda (pointer),y
    beq done
    jsr draw_glyph
    inx
    bne letter
done:
    rts
.endproc

; Draws character A as a sprite, and moves right.
.proc draw_glyph
    cmp #' '
    beq advance
    sec
    sbc #'0'
    asl
    adc #FIRST_GLYPH_SPRITE
    sta sprite_tile_number
    jsr draw_sprite
advance:
    jmp move_sprite_right
.endproc

; `extra` is how many more glyphs the caller will add.
.macro banner string, palette, extra
    .local letters
    .pushseg
    .segment "CODE"
letters:
    .asciiz string
    .popseg
    point_at letters
    lda #128 - 4 * (.strlen(string) + extra)
    sta sprite_x
    lda #SpritePalette::palette
    jsr draw_banner
.endmacro

; Stars that fall at three speeds, as sprites behind the background.

STAR_COUNT = 48

.segment "BSS"
star_x: .res STAR_COUNT
star_y: .res STAR_COUNT

.segment "GAME"

; By star: its depth, from 0 (far) to 2.
star_depths:
.repeat STAR_COUNT / 6
    .byte 2, 1, 0, 1, 0, 0
.endrepeat

.proc scatter_stars
    ldx #STAR_COUNT - 1
star:
    jsr random
    sta star_x,x
    jsr random
    sta star_y,x
    dex
    bpl star
    rts
.endproc

; Moves and draws the first X stars.
.proc draw_stars
    lda #BEHIND | SpritePalette::ICE
    sta sprite_flags
star:
    lda frame_count
    lsr                     ; the carry is half a pixel a frame
    lda star_depths - 1,x
    adc star_y - 1,x
    sta star_y - 1,x
    sta sprite_y
    bcc place
    jsr random
    sta star_x - 1,x
place:
    lda split_screen
    beq visible
    lda sprite_y
    cmp #PLAYFIELD_TOP
    bcc next
visible:
    lda star_x - 1,x
    sta sprite_x
    lda star_depths - 1,x
    asl
    adc #STAR_TILE
    sta sprite_tile_number
    jsr draw_sprite
next:
    dex
    bne star
    rts
.endproc

; Fills the sprite table afresh each frame. All of these keep X.

.segment "OAM"
oam: .res 256

.segment "ZEROPAGE"
oam_length:         .res 1
sprite_x:           .res 1
sprite_y:           .res 1
sprite_tile_number: .res 1
sprite_flags:       .res 1

.segment "CODE"

OAM_FULL   = 63 * 4
OFF_SCREEN = $FF

.proc begin_sprites
    lda #OFF_SCREEN
    .repeat 64, sprite
        sta oam + sprite * 4
    .endrepeat
    lda #0
    sta oam_length
    rts
.endproc

; Puts the next sprite's top left corner 8 pixels up and left of the point A (across), Y (down).
.proc centre_sprites
    sec
    sbc #8
    sta sprite_x
    tya
    sec
    sbc #8 + 1              ; the PPU draws a sprite one line lower than it is told
    sta sprite_y
    rts
.endproc

; An 8 by 16 sprite in the middle of the place that centre_sprites set.
.proc draw_narrow
    lda sprite_x
    clc
    adc #4
    sta sprite_x
    jmp draw_sprite
.endproc

.proc draw_mirrored
    lda #FLIP_X
.endproc
    ; falls through
; Draws a sprite, and beside it the same with the flags in A inverted.
.proc draw_pair
    pha
    jsr draw_sprite
    jsr move_sprite_right
    pla
    eor sprite_flags
    sta sprite_flags
.endproc
    ; falls through
.proc draw_sprite
    ldy oam_length
    cpy #OAM_FULL
    bcs done
    lda sprite_y
    sta oam,y
    lda sprite_tile_number
    sta oam + 1,y
    lda sprite_flags
    sta oam + 2,y
    lda sprite_x
    sta oam + 3,y
    tya
    adc #4
    sta oam_length
done:
    rts
.endproc

.proc move_sprite_right
    lda sprite_x
    clc
    adc #8
    sta sprite_x
    rts
.endproc

.macro choose_sprite tile, flags
    lda #tile
    sta sprite_tile_number
    lda #flags
    sta sprite_flags
.endmacro

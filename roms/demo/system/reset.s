; Power-on and reset.

.segment "ZEROPAGE"
pointer: .res 2             ; these three belong to whichever routine is running
scratch: .res 2
counter: .res 1

.macro point_at address
    lda #<(address)
    sta pointer
    lda #>(address)
    sta pointer + 1
.endmacro

.segment "CODE"

.proc reset
    cld
    ldx #$40                ; no frame IRQ
    stx APU_FRAME
    ldx #$FF
    txs
    inx
    stx PPU_CONTROL
    stx PPU_MASK
    stx APU_DMC

    ; The PPU ignores writes until two vertical blanks have passed.
    bit PPU_STATUS
first_blank:
    bit PPU_STATUS
    bpl first_blank
    txa
clear:
    .repeat 8, page
        sta page * $100,x
    .endrepeat
    inx
    bne clear
second_blank:
    bit PPU_STATUS
    bpl second_blank

    jsr black_backdrop
    jsr set_up_mapper
    ldx #3
seed:
    lda first_seed,x
    sta effect_seed,x
    dex
    bpl seed
    stx random_state
    jsr stop_sound
    jsr load_shared_tiles
    jsr load_best_score
    jsr scatter_stars
    bit PPU_STATUS
    lda #NMI_AND_TALL_SPRITES
    sta PPU_CONTROL
    jmp title_screen

first_seed:
    .byte $FF, $80, $1B, $34
.endproc

; Changing screens: clearing, filling and fading.

.segment "ZEROPAGE"
screen_palettes: .res 2
dimness:         .res 1     ; taken from each colour; a step of brightness is $10

.segment "CODE"

DARK = $40

; With the picture off the screen shows the first colour, which is grey or worse at power-on.
.proc black_backdrop
    set_ppu_address PALETTES
    lda #BLACK
    sta PPU_DATA
    set_ppu_address $0000
    rts
.endproc

; Stops the sound, fades out, and leaves the picture off and both nametables clear.
.proc leave_screen
    jsr stop_sound
    lda video_mask
    beq clear
darker:
    lda #$10
    jsr step_fade
    cmp #DARK
    bne darker
    lda #0
    sta video_mask
    sta split_screen
    jsr next_frame
clear:
    set_ppu_address NAMETABLE_0
    lda #0
    tax
    ldy #8
page:
    jsr fill_ppu
    dey
    bne page
    rts
.endproc

.macro show_screen palettes
    lda #<palettes
    ldx #>palettes
    jsr fade_in
.endmacro

.proc fade_in
    sta screen_palettes
    stx screen_palettes + 1
    lda #SHOW_EVERYTHING
    sta video_mask
    lda #DARK
    sta dimness
lighter:
    lda #<-$10
    jsr step_fade
    bne lighter
    rts
.endproc

; Adds A to the dimness, shows it for two frames, and returns it.
.proc step_fade
    clc
    adc dimness
    sta dimness
    lda #>PALETTES
    ldx #<PALETTES
    ldy #32
    jsr begin_run
    ldy #0
background:
    lda (screen_palettes),y
    jsr queue_dimmed
    bne background
    ldy #0
sprites:
    lda sprite_palettes,y
    jsr queue_dimmed
    bne sprites
    jsr next_frame
    jsr next_frame
    lda dimness
    rts
.endproc

; Queues colour A and steps Y; the zero flag is set after the 16th.
.proc queue_dimmed
    sec
    sbc dimness
    bcc black
    cmp #$0D                ; this one is darker than black, and upsets some televisions
    bne shown
black:
    lda #BLACK
shown:
    jsr queue_byte
    iny
    cpy #16
    rts
.endproc

; Starts a run of Y bytes to the PPU address A (high), X.
.proc begin_run
    stx scratch
    jsr queue_byte
    lda scratch
    jsr queue_byte
    tya
.endproc
    ; falls through
.proc queue_byte
    ldx queue_length
    sta queue,x
    inc queue_length
    rts
.endproc

; Writes A to the PPU X times; 0 is 256.
.proc fill_ppu
    sta PPU_DATA
    dex
    bne fill_ppu
    rts
.endproc

; Gives the next 32-pixel bands of the screen their palettes: the upper half's, and the lower half's.
.macro colour_band upper, lower, bands
    lda #upper * $05 | lower * $50
    ldx #8 * bands
    jsr fill_ppu
.endmacro

; Moves the PPU's address to column X, row A of nametable 0; rows from 32 are in nametable 1.
.proc move_to
    stx scratch
    pha
    lsr
    lsr
    lsr
    ora #>NAMETABLE_0
    sta PPU_ADDRESS
    pla
    .repeat 5
        asl
    .endrepeat
    ora scratch
    sta PPU_ADDRESS
    rts
.endproc

.macro write_at column, row
    set_ppu_address NAMETABLE_0 + (row) * 32 + column
.endmacro

.macro queue_at column, row, length
    lda #>(NAMETABLE_0 + (row) * 32 + column)
    ldx #<(NAMETABLE_0 + (row) * 32 + column)
    ldy #length
    jsr begin_run
.endmacro

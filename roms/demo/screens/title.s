; The title screen and its menu.

.segment "ZEROPAGE"
menu_choice: .res 1         ; 0 to play, 1 for the jukebox

.segment "GAME"

MENU_ROW    = 17
HORIZON_ROW = 25

.proc title_screen
    jsr leave_screen
    jsr write_logo
    jsr write_horizon
    write_texts texts
    set_ppu_address NAMETABLE_0 + ATTRIBUTES
    colour_band 1, 1, 2
    colour_band 2, 2, 2
    colour_band 0, 0, 1
    colour_band 0, 2, 1
    colour_band 3, 3, 2
    queue_score best_score, 16, 22
    jsr draw_title_sprites
    show_screen menu_palettes
    lda #Tune::FIRST_LIGHT
    jsr play_tune

frame:
    jsr draw_title_sprites
    jsr next_frame
    lda buttons_pressed
    and #BUTTON_UP | BUTTON_DOWN | BUTTON_SELECT
    beq confirm
    lda menu_choice
    eor #1
    sta menu_choice
    lda #Sound::BLIP
    jsr play_effect
confirm:
    lda buttons_pressed
    and #BUTTON_START | BUTTON_A
    beq frame
    lda menu_choice
    bne jukebox
    jmp play_screen
jukebox:
    jmp jukebox_screen

texts:
    text 13, MENU_ROW, "PLAY"
    text 13, MENU_ROW + 2, "JUKEBOX"
    text 10, 22, "BEST"
    .byte END_OF_TEXTS
.endproc

.proc write_logo
    ldy #0
    lda #3
    jsr write_word
    lda #9
write_word:
    sta counter
    lda #WORD_ROWS
    sta scratch + 1
row:
    lda counter
    ldx #16 - LOGO_WIDTH / 2
    jsr move_to
    ldx #LOGO_WIDTH
block:
    lda logo_map,y
    sta PPU_DATA
    iny
    dex
    bne block
    inc counter
    dec scratch + 1
    bne row
    rts
.endproc

.proc write_horizon
    set_ppu_address FIRST_PLANET_TILE * TILE_BYTES
    load_tiles horizon_tiles, 32 * HORIZON_ROWS
    write_at 0, HORIZON_ROW
    ldx #FIRST_PLANET_TILE
tile:
    stx PPU_DATA
    inx
    bne tile
    lda #GROUND_TILE
    ldx #32
    jmp fill_ppu
.endproc

.proc draw_title_sprites
    jsr begin_sprites
    lda menu_choice
    asl
    adc #MENU_ROW
    ldx #11
    jsr draw_cursor
    ldx #STAR_COUNT
    jmp draw_stars
.endproc

; Points at column X, row A, with a little nudge to and fro.
.proc draw_cursor
    asl
    asl
    asl
    sta sprite_y
    dec sprite_y
    lda frame_count
    and #16
    cmp #16
    txa
    rol
    asl
    asl
    sta sprite_x
    choose_sprite CURSOR_TILE, SpritePalette::FIRE
    jmp draw_sprite
.endproc

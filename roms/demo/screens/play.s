; The game itself, from the first wave to the last ship.

.segment "GAME"

PLAYFIELD_ROW    = 32       ; nametable 1, as move_to counts
STARS_IN_PLAY    = 6
GAME_OVER_FRAMES = 150

.proc play_screen
    jsr leave_screen
    jsr write_status_bar
    jsr write_backdrop
    jsr start_game
    jsr draw_playfield
    inc split_screen
    jsr queue_status
    show_screen play_palettes
    lda #Tune::ION_STORM
    jsr play_tune
    jsr begin_wave

frame:
    jsr update_player
    lda ships
    ora respawn_wait
    beq game_over
    jsr update_wave
    jsr update_playfield
    jsr draw_playfield
    jsr next_frame
    lda buttons_pressed
    and #BUTTON_START
    beq frame
    jsr pause
    jmp frame
.endproc

.proc game_over
    jsr stop_sound
    lda #GAME_OVER_FRAMES
    sta respawn_wait
frame:
    jsr update_playfield
    jsr begin_playfield
    banner "GAME OVER", FIRE, 0
    jsr finish_playfield
    jsr next_frame
    dec respawn_wait
    bne frame
    jmp results_screen
.endproc

.proc pause
    jsr stop_sound
    jsr begin_playfield
    banner "PAUSED", ICE, 0
    jsr finish_playfield
frame:
    jsr next_frame
    lda buttons_pressed
    and #BUTTON_START
    beq frame
    jmp resume_sound
.endproc

.proc start_game
    lda #0
    .repeat ::SCORE_DIGITS, place
        sta score + place
    .endrepeat
    ldx #ACTOR_SLOTS - 1
actor:
    sta actor_kind,x
    dex
    bpl actor
    ldx #SHOT_SLOTS - 1
shot:
    sta shot_damage,x
    dex
    bpl shot
    sta new_record
    sta gun
    sta danger
    sta wave_tens
    sta wave_units
    sta announce_wait
    sta script_offset
    sta squad_arrived
    sta squad_wait
    lda #16                 ; the planet starts clear of the first banner
    sta scroll_y
    lda #3
    sta ships
    jmp launch_ship
.endproc

.proc update_playfield
    jsr update_shots
    jsr update_actors
    lda frame_count
    and #3
    bne scrolled
    ldx scroll_y
    bne scroll
    ldx #240
scroll:
    dex
    stx scroll_y
scrolled:
    jmp queue_status
.endproc

.proc begin_playfield
    jsr begin_sprites
    jmp draw_status_mask
.endproc

.proc draw_playfield
    jsr begin_playfield
    jsr draw_announcement
.endproc
    ; falls through
.proc finish_playfield
    jsr draw_player
    jsr draw_actors
    jsr draw_shots
    ldx #STARS_IN_PLAY
    jmp draw_stars
.endproc

PLANET_COLUMN = 16
PLANET_ROW    = 0

; Far stars at random, and the planet among them.
.proc write_backdrop
    write_at 0, PLAYFIELD_ROW
    ldy #30
row:
    ldx #32
tile:
    jsr random
    cmp #14
    bcs empty
    and #3
    adc #FIRST_STAR_TILE
    bne write
empty:
    lda #0
write:
    sta PPU_DATA
    dex
    bne tile
    dey
    bne row

    colour_band 1, 1, 8
    .repeat 2, band
        set_ppu_address NAMETABLE_1 + ATTRIBUTES + (PLANET_ROW / 4 + band) * 8 + PLANET_COLUMN / 4
        lda #2 * %01010101
        ldx #PLANET_COLUMNS / 4
        jsr fill_ppu
    .endrepeat

    set_ppu_address FIRST_PLANET_TILE * TILE_BYTES
    load_tiles planet_tiles, PLANET_COLUMNS * PLANET_ROWS
    ldy #FIRST_PLANET_TILE
    lda #PLAYFIELD_ROW + PLANET_ROW
    sta counter
planet_row:
    lda counter
    ldx #PLANET_COLUMN
    jsr move_to
    ldx #PLANET_COLUMNS
planet_tile:
    sty PPU_DATA
    iny
    dex
    bne planet_tile
    inc counter
    cpy #FIRST_PLANET_TILE + PLANET_COLUMNS * PLANET_ROWS
    bne planet_row
    rts
.endproc

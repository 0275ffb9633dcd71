; The score at the end of a game.

.segment "GAME"

.proc results_screen
    jsr leave_screen
    jsr write_horizon
    write_texts texts
    lda new_record
    beq colour
    write_texts record_texts
colour:
    set_ppu_address NAMETABLE_0 + ATTRIBUTES
    colour_band 2, 2, 2
    colour_band 0, 0, 2
    colour_band 2, 2, 1
    colour_band 1, 1, 1
    colour_band 3, 3, 2
    queue_score score, 17, 11
    queue_score best_score, 17, 13
    jsr draw_sky
    show_screen menu_palettes
    lda #Tune::HOMEWARD
    jsr play_tune

frame:
    jsr draw_sky
    jsr next_frame
    lda buttons_pressed
    and #BUTTON_START
    beq frame
    jmp title_screen

draw_sky:
    jsr begin_sprites
    ldx #STAR_COUNT
    jmp draw_stars

texts:
    centred 7, "GAME  OVER"
    text 9, 11, "SCORE"
    text 9, 13, "BEST"
    centred 21, "PRESS  START"
    .byte END_OF_TEXTS
record_texts:
    centred 17, "NEW RECORD"
    .byte END_OF_TEXTS
.endproc

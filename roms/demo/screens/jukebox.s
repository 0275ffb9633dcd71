; The jukebox: every tune and effect by its title, with a level meter for each channel.

LIST_ROW       = 8
TUNE_COLUMN    = 4
EFFECT_COLUMN  = 21
METER_ROW      = 16
METER_COLUMN   = 6
METER_SEGMENTS = 12

.segment "ZEROPAGE"
chosen_track: .res 1

.segment "BSS"
meter_levels: .res 4

.segment "GAME"

; As colour_band, for the meters' side of the screen; the other side has palette 0.
.macro colour_left_band upper, lower
    lda #upper * $05 | lower * $50
    ldx #5
    jsr fill_ppu
    txa
    ldx #3
    jsr fill_ppu
.endmacro

.proc jukebox_screen
    jsr leave_screen
    write_texts texts
    jsr write_track_list
    lda #3
    jsr write_rule
    lda #24
    jsr write_rule
    set_ppu_address NAMETABLE_0 + ATTRIBUTES
    colour_band 0, 0, 1
    colour_band 3, 3, 1
    colour_band 0, 0, 2
    colour_left_band 0, 1
    colour_left_band 2, 3
    colour_band 0, 3, 1
    jsr draw_jukebox_sprites
    show_screen jukebox_palettes

frame:
    jsr queue_meters
    jsr draw_jukebox_sprites
    jsr next_frame
    jsr move_choice
    lda buttons_pressed
    and #BUTTON_A
    beq stop
    jsr play_chosen
stop:
    lda buttons_pressed
    and #BUTTON_B
    beq leave
    jsr stop_sound
leave:
    lda buttons_pressed
    and #BUTTON_START
    beq frame
    jmp title_screen

texts:
    centred 2, "J U K E B O X"
    text TUNE_COLUMN - 2, LIST_ROW - 2, "MUSIC"
    text EFFECT_COLUMN - 2, LIST_ROW - 2, "EFFECTS"
    text 2, METER_ROW, "PU1"
    text 2, METER_ROW + 2, "PU2"
    text 2, METER_ROW + 4, "TRI"
    text 2, METER_ROW + 6, "NOI"
    centred 26, "A PLAY  B STOP  START BACK"
    .byte END_OF_TEXTS
.endproc

; A: the row.
.proc write_rule
    ldx #2
    jsr move_to
    lda #RULE_TILE
    ldx #28
    jmp fill_ppu
.endproc

; Returns the column of track A's title in X, and its row in A.
.proc track_position
    ldx #TUNE_COLUMN
    cmp #TUNE_COUNT
    bcc row
    ldx #EFFECT_COLUMN
    sbc #TUNE_COUNT
row:
    asl
    adc #LIST_ROW
    rts
.endproc

.proc write_track_list
    lda #TRACK_COUNT - 1
    sta counter
track:
    lda counter
    jsr track_position
    jsr move_to
    ldx counter
    jsr write_track_title
    dec counter
    bpl track
    rts
.endproc

; Up and down go round all the tracks; left and right jump to the top of the other column.
.proc move_choice
    ldx chosen_track
    lda buttons_pressed
    and #BUTTON_DOWN | BUTTON_SELECT
    beq up
    inx
    cpx #TRACK_COUNT
    bne up
    ldx #0
up:
    lda buttons_pressed
    and #BUTTON_UP
    beq across
    dex
    bpl across
    ldx #TRACK_COUNT - 1
across:
    lda buttons_pressed
    and #BUTTON_LEFT | BUTTON_RIGHT
    beq done
    cpx #TUNE_COUNT
    ldx #TUNE_COUNT
    bcc done
    ldx #0
done:
    stx chosen_track
    rts
.endproc

; An effect plays over the tune, as it would in the game.
.proc play_chosen
    lda chosen_track
    cmp #TUNE_COUNT
    bcs is_effect
    jmp play_tune
is_effect:
    sbc #TUNE_COUNT
    jmp play_effect
.endproc

.proc draw_jukebox_sprites
    jsr begin_sprites
    lda chosen_track
    jsr track_position
    dex
    dex
    jsr draw_cursor
    ldx #STAR_COUNT / 3
    jmp draw_stars
.endproc

; A meter jumps up with its channel and falls a segment a frame. Two are redrawn each frame.
.proc queue_meters
    ldx #3
    ldy #NOISE
channel:
    lda channel_level,y
    and #$0F
    cmp meter_levels,x
    bcs show
    lda meter_levels,x
    sbc #0
show:
    sta meter_levels,x
    .repeat 4
        dey
    .endrepeat
    dex
    bpl channel

    lda frame_count
    and #1
    jsr queue_meter
    lda frame_count
    and #1
    ora #2
.endproc
    ; falls through
; A: the meter.
.proc queue_meter
    tay
    lda meter_levels,y
    sta counter
    lda addresses_hi,y
    ldx addresses_lo,y
    ldy #METER_SEGMENTS
    jsr begin_run
    ldy #0
segment:
    lda #METER_ON_TILE
    cpy counter
    bcc queue_segment
    lda #METER_OFF_TILE
queue_segment:
    jsr queue_byte
    iny
    cpy #METER_SEGMENTS
    bne segment
    rts

FIRST = NAMETABLE_0 + METER_ROW * 32 + METER_COLUMN
addresses_lo: .lobytes FIRST, FIRST + 64, FIRST + 128, FIRST + 192
addresses_hi: .hibytes FIRST, FIRST + 64, FIRST + 128, FIRST + 192
.endproc

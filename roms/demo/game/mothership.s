; The mothership, which ends each round of waves. X is its slot.

.segment "GAME"

MOTHERSHIP_STATION_Y = 72

.proc move_mothership
    lda actor_y,x
    cmp #MOTHERSHIP_STATION_Y
    bcs on_station
    lda #0                  ; so that its sway starts from the middle
    sta actor_age,x
    jmp move_freely

on_station:
    lda #0
    sta actor_y_speed,x
    lda actor_age,x         ; a drone's sway, at half the rate
    .repeat 4
        lsr
    .endrepeat
    tay
    lda sway,y
    sta actor_x_speed,x
    jsr move_freely
    lda actor_age,x
    and #127
    beq fire_fan
    cmp #48
    beq aimed
    cmp #72
    beq aimed
    rts
aimed:
    jmp fire_at_player
.endproc

FAN_BOLTS = 5

.proc fire_fan
    txa
    pha
    jsr spawn_from_actor
    lda #FAN_BOLTS - 1
    sta counter
bolt:
    lda #Kind::BOLT
    jsr spawn
    bmi done
    ldy counter
    lda fan_x_speeds,y
    sta actor_x_speed,x
    lda fan_y_speeds,y
    clc
    adc danger
    sta actor_y_speed,x
    dec counter
    bpl bolt
done:
    pla
    tax
    rts

fan_x_speeds: .lobytes -16, -8, 0, 8, 16
fan_y_speeds: .byte 20, 24, 26, 24, 20
.endproc

; Throws blasts out in all directions from spawn_x, spawn_y. Keeps X.
.proc big_explosion
    txa
    pha
    lda #5
    sta counter
blast:
    lda #Kind::BLAST
    jsr spawn
    bmi done
    ldy counter
    lda burst_x_speeds,y
    sta actor_x_speed,x
    lda burst_y_speeds,y
    sta actor_y_speed,x
    dec counter
    bpl blast
done:
    pla
    tax
    lda #Sound::SHIP_LOST
    jmp play_effect

burst_x_speeds: .lobytes 0, 24, 20, 0, -24, -20
burst_y_speeds: .lobytes -28, -16, 12, 28, 16, -12
.endproc

.proc draw_mothership
    lda sprite_x
    sec
    sbc #8
    sta sprite_x
    lda sprite_y
    sec
    sbc #8
    sta sprite_y
    cmp #MASK_Y             ; the upper half would show above the status bar's mask
    bcc lower
    jsr draw_mothership_row
lower:
    lda sprite_y
    clc
    adc #16
    sta sprite_y
    lda #MOTHERSHIP_TILE + 2 * NEXT_SPRITE
    sta sprite_tile_number
.endproc
    ; falls through
; Draws the outer sprite, the inner one, and their mirror images. Leaves the position and flags as they were.
.proc draw_mothership_row
    lda sprite_x
    pha
    lda sprite_flags
    pha
    jsr draw_sprite
    jsr move_sprite_right
    lda #NEXT_SPRITE
    jsr skip_tiles
    jsr draw_mirrored
    jsr move_sprite_right
    lda #<-NEXT_SPRITE
    jsr skip_tiles
    jsr draw_sprite
    pla
    sta sprite_flags
    pla
    sta sprite_x
    rts
.endproc

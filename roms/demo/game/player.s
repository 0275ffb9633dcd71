; The player's ship.

START_X        = 128
START_Y        = 200
PLAYER_SPEED   = 2
PLAYER_RADIUS  = 3          ; far smaller than it looks, which feels fair
RESPAWN_FRAMES = 100
SHIELD_FRAMES  = 150
MOST_SHIPS     = 9

.enum Gun
    SINGLE
    TWIN
    SPREAD
.endenum

.segment "ZEROPAGE"
gun:           .res 1
player_x:      .res 1
player_y:      .res 1
ships:         .res 1       ; including the one that is flying
respawn_wait:  .res 1       ; not 0 while there is no ship
shield_frames: .res 1

.segment "GAME"

.proc launch_ship
    lda #START_X
    sta player_x
    lda #START_Y
    sta player_y
    lda #SHIELD_FRAMES
    sta shield_frames
    lda #0
    sta respawn_wait
    rts
.endproc

.macro steer button, position, step, limit
    lda buttons_held
    and #button
    beq :+
    lda position
    cmp #limit
    beq :+
    clc
    adc #<(step)
    sta position
:
.endmacro

.proc update_player
    lda respawn_wait
    beq flying
    dec respawn_wait
    bne done
    lda ships
    bne launch_ship
done:
    rts

flying:
    lda shield_frames
    beq move
    dec shield_frames
move:
    steer BUTTON_LEFT, player_x, -PLAYER_SPEED, 12
    steer BUTTON_RIGHT, player_x, PLAYER_SPEED, 244
    steer BUTTON_UP, player_y, -PLAYER_SPEED, PLAYFIELD_TOP + 16
    steer BUTTON_DOWN, player_y, PLAYER_SPEED, 218
    jmp update_gun
.endproc

; Goes to `miss` unless A is within `scratch` of an actor's coordinate.
.macro unless_near position, miss
    sec
    sbc position,x
    bcs :+
    eor #$FF
    adc #1
:   cmp scratch
    bcs miss
.endmacro

; Sees whether actor X touches the ship.
.proc meet_player
    lda respawn_wait
    bne done
    ldy actor_kind,x
    beq done
    cpy #Kind::BLAST
    beq done
    lda kind_radius - 1,y
    adc #PLAYER_RADIUS
    sta scratch
    lda player_y
    unless_near actor_y, done
    lda player_x
    unless_near actor_x, done
    cpy #Kind::CAPSULE
    beq collect_capsule
    lda shield_frames
    beq lose_ship
done:
    rts
.endproc

.proc collect_capsule
    lda kind_tens - 1,y
    jsr add_points
    jsr remove_actor
    lda gun
    cmp #Gun::SPREAD
    beq sound
    inc gun
sound:
    lda #Sound::POWER_UP
    jmp play_effect
.endproc

.proc lose_ship
    dec ships
    lda #RESPAWN_FRAMES
    sta respawn_wait
    lda gun
    beq explode
    dec gun
explode:
    lda player_x
    sta spawn_x
    lda player_y
    sta spawn_y
    jmp big_explosion
.endproc

.proc draw_player
    lda respawn_wait
    bne done
    lda shield_frames       ; a shielded ship changes colour
    and #4
    lsr
    sta sprite_flags
    .assert SpritePalette::ICE = 0 && SpritePalette::ACID = 2, error, "The shield's colours have moved"
    lda player_x
    ldy player_y
    jsr centre_sprites
    lda #SHIP_TILE
    sta sprite_tile_number
    jsr draw_mirrored

    lda player_y
    clc
    adc #15
    tay
    lda player_x
    jsr centre_sprites
    choose_sprite FLAME_TILE, SpritePalette::FIRE
    lda frame_count
    and #NEXT_SPRITE
    jsr skip_tiles
    jmp draw_narrow
done:
    rts
.endproc

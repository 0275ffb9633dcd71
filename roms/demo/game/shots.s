; The ship's gun, its shots, and what they do to enemies.

SHOT_SLOTS    = 9
SHOT_SPEED    = 7
SHOT_RADIUS   = 3
RELOAD_FRAMES = 11

.segment "ZEROPAGE"
reload_wait: .res 1

.segment "BSS"
shot_damage:  .res SHOT_SLOTS   ; 0 in a free slot
shot_x:       .res SHOT_SLOTS
shot_y:       .res SHOT_SLOTS
shot_x_speed: .res SHOT_SLOTS

.segment "GAME"

.proc update_gun
    lda reload_wait
    beq loaded
    dec reload_wait
done:
    rts
loaded:
    lda buttons_held
    and #BUTTON_A | BUTTON_B
    beq done
    lda #RELOAD_FRAMES - 1
    sta reload_wait

    ldx gun
    ldy damage_ahead,x
    lda #0
    jsr fire_shot
    lda gun
    cmp #Gun::SPREAD
    bne sound
    ldy #1
    lda #<-2
    jsr fire_shot
    lda #2
    jsr fire_shot
sound:
    lda #Sound::LASER
    jmp play_effect

damage_ahead:
    .byte 1, 2, 2
.endproc

; A: sideways speed. Y: damage, which is kept.
.proc fire_shot
    sta scratch
    ldx #SHOT_SLOTS - 1
search:
    lda shot_damage,x
    beq found
    dex
    bpl search
    rts
found:
    tya
    sta shot_damage,x
    lda scratch
    sta shot_x_speed,x
    lda player_x
    sta shot_x,x
    lda player_y
    sta shot_y,x
    rts
.endproc

.proc update_shots
    ldx #SHOT_SLOTS - 1
shot:
    lda shot_damage,x
    beq next
    lda shot_x,x
    clc
    adc shot_x_speed,x
    sta shot_x,x
    cmp #8
    bcc gone
    cmp #249
    bcs gone
    lda shot_y,x
    sec
    sbc #SHOT_SPEED
    sta shot_y,x
    cmp #PLAYFIELD_TOP
    bcs next
gone:
    lda #0
    sta shot_damage,x
next:
    dex
    bpl shot
    rts
.endproc

; Sees whether a shot touches actor X.
.proc meet_shots
    ldy actor_kind,x
    beq done
    cpy #Kind::BOLT
    bcs done
    lda kind_radius - 1,y
    adc #SHOT_RADIUS
    sta scratch
    ldy #SHOT_SLOTS - 1
shot:
    lda shot_damage,y
    beq next
    lda shot_x,y
    unless_near actor_x, next
    lda shot_y,y
    unless_near actor_y, next
    bcc hit_actor
next:
    dey
    bpl shot
done:
    rts
.endproc

; Shot Y has hit actor X.
.proc hit_actor
    lda actor_health,x
    clc                     ; one more is taken, so that the carry tells whether any health is left
    sbc shot_damage,y
    pha
    lda #0
    sta shot_damage,y
    pla
    bcc destroy_actor
    adc #0
    sta actor_health,x
    lda #3
    sta actor_flash,x
    lda #Sound::RICOCHET
    jmp play_effect
.endproc

.proc destroy_actor
    ldy actor_kind,x
    lda kind_tens - 1,y
    jsr add_points
    lda actor_kind,x
    cmp #Kind::MOTHERSHIP
    bne small
    jsr spawn_from_actor
    lda #Kind::CAPSULE
    jsr become
    lda ships               ; a ship as a prize, unless the last one is already lost
    beq explode
    cmp #MOST_SHIPS
    beq explode
    inc ships
explode:
    jmp big_explosion
small:
    lda #Kind::BLAST
    jsr become
    lda #Sound::EXPLOSION
    jmp play_effect
.endproc

.proc draw_shots
    ldx #SHOT_SLOTS - 1
shot:
    lda shot_damage,x
    beq next
    asl
    adc #SHOT_TILE - NEXT_SPRITE
    sta sprite_tile_number
    lda #SpritePalette::ICE
    sta sprite_flags
    lda shot_x,x
    ldy shot_y,x
    jsr centre_sprites
    jsr draw_narrow
next:
    dex
    bpl shot
    rts
.endproc

; How each small kind of actor moves and looks. X is its slot.

.segment "ZEROPAGE"
aim_x:     .res 1
aim_y:     .res 1
aim_limit: .res 1

.segment "GAME"

; One period of a cosine, as a speed.
sway:
    .lobytes 28, 26, 20, 11, 0, -11, -20, -26, -28, -26, -20, -11, 0, 11, 20, 26

; Returns the sway for an actor's age: there and back in 128 frames.
.proc sway_by_age
    lda actor_age,x
    lsr
    lsr
    lsr
    and #15
    tay
    lda sway,y
    rts
.endproc

; Drones weave down in a chain. Once the waves have come round again, they fire too.
.proc move_drone
    jsr sway_by_age
    sta actor_x_speed,x
    lda danger
    beq move
    lda actor_age,x
    cmp #40
    bne move
    jsr fire_at_player
move:
    jmp move_freely
.endproc

; A dart drops in, hangs for a moment, and dives at the ship.
.proc move_dart
    lda actor_age,x
    cmp #32
    bne dive
    lda #0
    sta actor_y_speed,x
dive:
    cmp #56
    bne move
    lda danger
    clc
    adc #44
    jsr aim_at_player
move:
    jmp move_freely
.endproc

; A saucer comes down, patrols and fires, and then leaves by the bottom.
.proc move_saucer
    lda actor_y,x
    cmp #64
    bcc move
    lda #4
    sta actor_y_speed,x
    lda actor_y,x
    cmp #150
    bcc patrol
    lda #24
    sta actor_y_speed,x
    bne move
patrol:
    jsr sway_by_age
    cmp #$80
    ror
    sta actor_x_speed,x
    lda actor_age,x
    and #63
    bne move
    jsr fire_at_player
move:
    jmp move_freely
.endproc

BLAST_FRAMES = 5

.proc move_blast
    lda actor_age,x
    cmp #BLAST_FRAMES * 4
    bcc move
    jmp remove_actor
move:
    jmp move_freely
.endproc

.proc fire_at_player
    txa
    pha
    jsr spawn_from_actor
    lda #Kind::BOLT
    jsr spawn
    bmi done
    lda danger
    clc
    adc #28
    jsr aim_at_player
done:
    pla
    tax
    rts
.endproc

.macro distance_to target, position, result
    lda target
    sec
    sbc position,x
    bcs :+
    eor #$FF
    adc #1
:   sta result
.endmacro

.macro take_an_eighth value
    lda value
    lsr
    lsr
    lsr
    eor #$FF
    sec
    adc value
    sta value
.endmacro

.macro head_for target, position, magnitude, velocity
    lda target
    cmp position,x
    lda magnitude
    bcs :+
    eor #$FF
    adc #1
:   sta velocity,x
.endmacro

; Sends an actor towards the ship. Both distances are scaled until the greater is just under speed A.
.proc aim_at_player
    sta aim_limit
    distance_to player_x, actor_x, aim_x
    distance_to player_y, actor_y, aim_y
    ora #1
    sta aim_y
grow:
    lda aim_x
    ora aim_y
    bmi shrink
    asl aim_x
    asl aim_y
    bcc grow
shrink:
    take_an_eighth aim_x
    take_an_eighth aim_y
    cmp aim_limit
    bcs shrink
    lda aim_x
    cmp aim_limit
    bcs shrink
    head_for player_x, actor_x, aim_x, actor_x_speed
    head_for player_y, actor_y, aim_y, actor_y_speed
    rts
.endproc

; Moves on to the second of two sprites for half of the time.
.proc animate
    lda actor_age,x
    and #8
    lsr
    lsr
.endproc
    ; falls through
.proc skip_tiles
    clc
    adc sprite_tile_number
    sta sprite_tile_number
    rts
.endproc

; A capsule runs through the palettes, so that it looks like nothing that hurts.
.proc draw_capsule
    lda actor_age,x
    lsr
    lsr
    and #3
    sta sprite_flags
.endproc
    ; falls through
.proc draw_flapping
    jsr animate
    jmp draw_mirrored
.endproc

.proc draw_bolt
    jsr animate
    jmp draw_narrow
.endproc

.proc draw_rock
    jsr draw_sprite
    jsr move_sprite_right
    lda #NEXT_SPRITE
    jsr skip_tiles
    jmp draw_sprite
.endproc

.proc draw_blast
    lda actor_age,x
    lsr
    and #<~1
    jsr skip_tiles
    lda #FLIP_X | FLIP_Y
    jmp draw_pair
.endproc

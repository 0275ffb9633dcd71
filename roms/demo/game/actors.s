; Everything that flies, apart from the player and the player's shots. X is an actor's slot throughout.

ACTOR_SLOTS   = 18
PLAYFIELD_TOP = 32
ENTRY_Y       = PLAYFIELD_TOP - 8   ; just hidden behind the status bar
EXIT_Y        = 244

; The kinds before BOLT can be shot, and those before CAPSULE destroy the ship.
.enum Kind
    NONE
    DRONE
    DART
    SAUCER
    ROCK
    MOTHERSHIP
    BOLT
    CAPSULE
    BLAST
.endenum

.segment "BSS"
actor_kind:       .res ACTOR_SLOTS
actor_x:          .res ACTOR_SLOTS  ; of its centre
actor_y:          .res ACTOR_SLOTS
actor_x_fraction: .res ACTOR_SLOTS
actor_y_fraction: .res ACTOR_SLOTS
actor_x_speed:    .res ACTOR_SLOTS  ; signed, in sixteenths of a pixel a frame
actor_y_speed:    .res ACTOR_SLOTS
actor_age:        .res ACTOR_SLOTS
actor_health:     .res ACTOR_SLOTS
actor_flash:      .res ACTOR_SLOTS  ; frames left to show a hit

.segment "ZEROPAGE"
spawn_x:    .res 1
spawn_y:    .res 1
hostiles:   .res 1                  ; how many actors could be shot, as of the last update
handler:    .res 2

.segment "GAME"

.define KIND_MOVES move_drone, move_dart, move_saucer, move_freely, move_mothership, move_freely, move_freely, \
    move_blast
.define KIND_DRAWS draw_flapping, draw_flapping, draw_flapping, draw_rock, draw_mothership, draw_bolt, \
    draw_capsule, draw_blast
kind_moves_lo: .lobytes KIND_MOVES
kind_moves_hi: .hibytes KIND_MOVES
kind_draws_lo: .lobytes KIND_DRAWS
kind_draws_hi: .hibytes KIND_DRAWS

; These tables start at kind 1.
;                    drone dart saucer rock mothership bolt capsule blast
kind_health:   .byte 1,    1,   3,     5,   90,        0,   0,      0
kind_y_speed:  .byte 16,   22,  12,    15,  8,         0,   12,     4
kind_radius:   .byte 8,    7,   8,     8,   16,        2,   12,     0
kind_tens:     .byte 5,    10,  20,    15,  200,       0,   25,     0
kind_tile:     .byte DRONE_TILE, DART_TILE, SAUCER_TILE, ROCK_TILE, MOTHERSHIP_TILE, BOLT_TILE, CAPSULE_TILE, BLAST_TILE
kind_palette:
    .byte SpritePalette::ACID, SpritePalette::FIRE, SpritePalette::PLASMA, SpritePalette::ICE
    .byte SpritePalette::PLASMA, SpritePalette::FIRE, SpritePalette::ICE, SpritePalette::FIRE

; Makes an actor of kind A at spawn_x, spawn_y. Returns its slot in X, or a negative X if none is free.
.proc spawn
    ldx #ACTOR_SLOTS - 1
search:
    ldy actor_kind,x
    beq found
    dex
    bpl search
    rts
found:
    tay
    lda spawn_x
    sta actor_x,x
    lda spawn_y
    sta actor_y,x
    tya
.endproc
    ; falls through
; Turns actor X into a new one of kind A, where it is.
.proc become
    sta actor_kind,x
    tay
    lda kind_health - 1,y
    sta actor_health,x
    lda kind_y_speed - 1,y
    sta actor_y_speed,x
    lda #0
    sta actor_x_speed,x
    sta actor_age,x
    sta actor_flash,x
    txa
    rts
.endproc

.proc spawn_from_actor
    lda actor_x,x
    sta spawn_x
    lda actor_y,x
    sta spawn_y
    rts
.endproc

.proc update_actors
    lda #0
    sta hostiles
    ldx #ACTOR_SLOTS - 1
actor:
    ldy actor_kind,x
    beq next
    cpy #Kind::BOLT
    bcs act
    inc hostiles
act:
    inc actor_age,x
    lda kind_moves_lo - 1,y
    sta handler
    lda kind_moves_hi - 1,y
    jsr call_handler
    jsr meet_shots
    jsr meet_player
next:
    dex
    bpl actor
    rts
.endproc

; A: the high byte.
.proc call_handler
    sta handler + 1
    jmp (handler)
.endproc

.macro advance position, fraction, velocity
    lda velocity,x
    .repeat 4
        asl
    .endrepeat
    clc
    adc fraction,x
    sta fraction,x
    php
    lda velocity,x
    .repeat 4
        cmp #$80
        ror
    .endrepeat
    plp
    adc position,x
    sta position,x
.endmacro

; Moves an actor by its speed, and removes it when it leaves the playfield.
.proc move_freely
    advance actor_x, actor_x_fraction, actor_x_speed
    cmp #8
    bcc remove_actor
    cmp #249
    bcs remove_actor
    advance actor_y, actor_y_fraction, actor_y_speed
    cmp #ENTRY_Y
    bcc remove_actor
    cmp #EXIT_Y
    bcs remove_actor
    rts
.endproc

.proc remove_actor
    lda #Kind::NONE
    sta actor_kind,x
    rts
.endproc

; The order turns round each frame, so that a crowded scanline flickers and hides no one for good.
.proc draw_actors
    lda #ACTOR_SLOTS - 1
    sta counter
actor:
    lda frame_count
    lsr
    lda counter
    bcc chosen
    eor #$FF
    adc #ACTOR_SLOTS - 1
chosen:
    tax
    lda actor_kind,x
    beq next
    jsr draw_actor
next:
    dec counter
    bpl actor
    rts
.endproc

.proc draw_actor
    lda actor_x,x
    ldy actor_y,x
    jsr centre_sprites
    ldy actor_kind,x
    lda kind_tile - 1,y
    sta sprite_tile_number
    lda kind_palette - 1,y
    sta sprite_flags
    lda actor_flash,x
    beq draw
    dec actor_flash,x
    lda #SpritePalette::FIRE
    sta sprite_flags
draw:
    lda kind_draws_lo - 1,y
    sta handler
    lda kind_draws_hi - 1,y
    jmp call_handler
.endproc

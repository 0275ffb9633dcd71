; The waves of enemies. After the mothership they come round again, with more danger.

ANNOUNCE_FRAMES = 110
MOST_DANGER     = 20

.segment "ZEROPAGE"
wave_tens:      .res 1
wave_units:     .res 1
danger:         .res 1      ; sixteenths of a pixel a frame, added to enemies' speeds
announce_wait:  .res 1
script_offset:  .res 1      ; of the squad that is arriving
squad_arrived:  .res 1
squad_x:        .res 1
squad_wait:     .res 1

.segment "GAME"

.struct Squad
    kind    .byte
    count   .byte
    first_x .byte
    x_step  .byte
    frames  .byte           ; after each member
.endstruct

.macro squad kind, count, first_x, x_step, frames
    .lobytes Kind::kind, count, first_x, x_step, frames
.endmacro

END_OF_WAVE = Kind::NONE

;         kind      count  x    step  frames
script:
    squad DRONE,    5,     80,  0,    20
    squad DRONE,    5,     176, 0,    20
    squad ROCK,     2,     60,  136,  50
    squad CAPSULE,  1,     128, 0,    40
    squad DRONE,    6,     128, 0,    16
    squad DART,     2,     70,  116,  40
    .byte END_OF_WAVE

    squad DART,     5,     48,  40,   24
    squad SAUCER,   1,     128, 0,    90
    squad DRONE,    6,     56,  28,   14
    squad DART,     5,     208, -40,  24
    squad SAUCER,   2,     72,  112,  40
    .byte END_OF_WAVE

    squad ROCK,     7,     30,  33,   26
    squad CAPSULE,  1,     70,  0,    20
    squad ROCK,     6,     214, -35,  26
    squad DRONE,    6,     190, 0,    14
    squad ROCK,     4,     44,  56,   20
    squad DART,     4,     56,  48,   18
    .byte END_OF_WAVE

    squad SAUCER,   3,     64,  64,   36
    squad DRONE,    6,     60,  0,    16
    squad DRONE,    6,     196, 0,    16
    squad CAPSULE,  1,     180, 0,    30
    squad DART,     7,     32,  32,   14
    squad SAUCER,   2,     190, -124, 30
    squad ROCK,     3,     80,  48,   30
    .byte END_OF_WAVE

LAST_WAVE = * - script
    squad MOTHERSHIP, 1,   128, 0,    1
    .byte END_OF_WAVE
SCRIPT_SIZE = * - script

.proc begin_wave
    lda #ANNOUNCE_FRAMES
    sta announce_wait
    inc wave_units
    lda wave_units
    cmp #10
    bne sound
    lda wave_tens
    cmp #9
    bne carry
    dec wave_units          ; the count stays at 99
    bne sound
carry:
    inc wave_tens
    lda #0
    sta wave_units
sound:
    lda #Sound::WARP
    ldy script_offset
    cpy #LAST_WAVE
    bne play
    lda #Sound::ALARM
play:
    jmp play_effect
.endproc

.proc update_wave
    lda announce_wait
    beq announced
    dec announce_wait
    bne done
    lda #Sound::BLIP        ; takes over the alarm's channel, which is how the alarm ends
    jmp play_effect
announced:
    lda squad_wait
    beq ready
    dec squad_wait
done:
    rts
ready:
    ldy script_offset
    lda script + Squad::kind,y
    bne send_member
    lda hostiles
    bne done

    iny
    cpy #SCRIPT_SIZE
    bne next_wave
    ldy #0
    lda danger
    cmp #MOST_DANGER
    bcs next_wave
    adc #4
    sta danger
next_wave:
    sty script_offset
    jmp begin_wave
.endproc

; Y: the script's offset.
.proc send_member
    lda script + Squad::frames,y
    sta squad_wait
    lda script + Squad::first_x,y
    ldx squad_arrived
    beq place
    lda squad_x
    clc
    adc script + Squad::x_step,y
place:
    sta spawn_x
    lda #ENTRY_Y
    sta spawn_y
    lda script + Squad::kind,y
    jsr spawn
    bmi done                ; no room, so this member comes later
    lda danger
    lsr
    adc actor_y_speed,x
    sta actor_y_speed,x

    lda spawn_x
    sta squad_x
    inc squad_arrived
    ldy script_offset
    lda squad_arrived
    cmp script + Squad::count,y
    bne done
    lda #0
    sta squad_arrived
    tya
    clc
    adc #.sizeof(Squad)
    sta script_offset
done:
    rts
.endproc

.proc draw_announcement
    lda announce_wait
    beq done
    ldy script_offset
    cpy #LAST_WAVE
    beq warning
    banner "WAVE ", ICE, 2
    lda wave_tens
    ora #'0'
    jsr draw_glyph
    lda wave_units
    ora #'0'
    jmp draw_glyph
warning:
    and #8
    beq done
    banner "WARNING", FIRE, 0
done:
    rts
.endproc

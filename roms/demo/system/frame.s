; One frame's round: the NMI sends what the game prepared and splits the screen; then come the sound and the pad.

.segment "ZEROPAGE"
frame_ready:     .res 1     ; set while the game waits for the NMI to send its frame
frame_count:     .res 1
video_mask:      .res 1
split_screen:    .res 1     ; whether a scrolling nametable 1 shows below the status bar
split_shown:     .res 1     ; the same, as of the last frame that was sent
scroll_y:        .res 1
queue_length:    .res 1
buttons_held:    .res 1
buttons_pressed: .res 1
random_state:    .res 2

.segment "BSS"
; Runs of bytes for the PPU: address (high, low), length, data. About 70 bytes fit in a vertical blank.
queue: .res 80

.segment "CODE"

.proc nmi
    pha
    txa
    pha
    bit frame_ready
    bpl late
    jsr send_frame
late:                       ; the last frame shows again, and needs its split again
    lda split_shown
    beq done
    jsr reset_scroll
    jsr scroll_playfield
done:
    pla
    tax
    pla
    rti
.endproc

; Changes Y, which next_frame allows.
.proc send_frame
    lda #0
    sta OAM_ADDRESS
    lda #>oam
    sta OAM_DMA
    bit PPU_STATUS

    ldx #0
    beq more
run:
    lda queue,x
    sta PPU_ADDRESS
    lda queue + 1,x
    sta PPU_ADDRESS
    ldy queue + 2,x
byte:
    lda queue + 3,x
    sta PPU_DATA
    inx
    dey
    bne byte
    inx
    inx
    inx
more:
    cpx queue_length
    bne run

    lda split_screen
    sta split_shown
    lda video_mask
    sta PPU_MASK
    lda #0
    sta queue_length
    sta frame_ready
.endproc
    ; falls through
.proc reset_scroll
    lda #0
    sta PPU_ADDRESS
    sta PPU_ADDRESS
    sta PPU_SCROLL
    sta PPU_SCROLL
    rts
.endproc

.proc next_frame
    dec frame_ready
wait:
    bit frame_ready
    bmi wait
    inc frame_count
    jsr update_sound
.endproc
    ; falls through
.proc read_pad
    ldx buttons_held
    lda #1
    sta JOYPAD
    sta buttons_held        ; this bit reaches the carry after eight reads
    lsr
    sta JOYPAD
button:
    lda JOYPAD
    and #%11                ; bit 1 is a Famicom's plug-in pad
    cmp #1
    rol buttons_held
    bcc button
    txa
    eor #$FF
    and buttons_held
    sta buttons_pressed
    rts
.endproc

; Sprite 0 meets the status bar's last line where the final write will fall in the horizontal blank.
.proc scroll_playfield
    lda scroll_y
    and #%00111000
    asl
    asl
    tax
last_hit:
    bit PPU_STATUS
    bvs last_hit
this_hit:
    bit PPU_STATUS
    bvc this_hit
    lda #>NAMETABLE_1 & $0F
    sta PPU_ADDRESS
    lda scroll_y
    sta PPU_SCROLL
    lda #0
    sta PPU_SCROLL
    stx PPU_ADDRESS
    rts
.endproc

; Returns eight fresh bits of a 16-bit shift register in A. Keeps X and Y.
.proc random
    lda random_state
    .repeat 8
        asl
        rol random_state + 1
        bcc :+
        eor #$2D
    :
    .endrepeat
    sta random_state
    rts
.endproc

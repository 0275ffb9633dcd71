; The sound driver's entry points. Cartune's scanner knows this driver by its code, and reads the
; tables' addresses from the instructions that index them.

.segment "DRIVER"

sound_start_tune:       jmp start_tune          ; A: tune
sound_play:             jmp play_frame          ; once a frame
sound_stop:             jmp stop_all
sound_resume:           jmp resume_tune
sound_effect_on_pulse1: jmp effect_on_pulse1    ; A: effect
sound_effect_on_pulse2: jmp effect_on_pulse2
sound_effect_on_noise:  jmp effect_on_noise
sound_start_effect:     jmp start_effect        ; A: effect, on its own channels
sound_title:            jmp find_title          ; A: track, tunes first. Returns its text in A (low) and X

.macro next_channel
    inx
    inx
    inx
    inx
    cpx #CHANNELS_END
.endmacro

.proc start_tune
    pha
    jsr stop_all
    lda #0
    sta music_transpose
    ldx #CHANNEL_FIELD_BYTES
clear:
    sta channel_fields - 1,x
    dex
    bne clear

    pla                     ; a tune is nine bytes
    sta sound_scratch
    asl
    asl
    asl
    clc
    adc sound_scratch
    tay
    lda tunes,y
    sta music_speed
channel:
    lda tunes + 1,y
    sta list_lo,x
    lda tunes + 2,y
    sta list_hi,x
    sty sound_scratch
    jsr rewind_list
    jsr save_stream
    inc ticks_left,x
    ldy sound_scratch
    iny
    iny
    next_channel
    bne channel

    lda #STEADY
    sta channel_duty + NOISE
    lda #$FF                ; so that the first frame ticks
    sta music_clock
    sta music_resumable
    sta music_playing
    rts
.endproc

.proc resume_tune
    lda music_resumable
    sta music_playing
    rts
.endproc

.proc stop_all
    ldx #PULSE1
channel:
    lda #0
    sta effect_hi,x
    sta channel_level,x
    sta out_volume,x
    sta out_period_lo,x
    sta out_period_hi,x
    next_channel
    bne channel
    sta music_playing
    sta APU_LINEAR
    lda #STEADY
    sta APU_VOLUME + PULSE1
    sta APU_VOLUME + PULSE2
    sta APU_VOLUME + NOISE
    lda #%00001111          ; all but the DMC
    sta APU_ENABLE
    rts
.endproc

.proc play_frame
    lda music_playing
    beq step
    jsr step_music
step:
    jsr step_effects
    lda music_playing
    beq done

    ldx #PULSE1
channel:
    lda effect_hi,x
    bne next
    cpx #TRIANGLE
    beq period
    lda out_volume,x
    sta APU_VOLUME,x
    sta channel_level,x
    lda channel_sweep,x     ; the sweep unit owns the period
    bne next
period:
    lda out_period_lo,x
    sta APU_PERIOD_LO,x
next:
    next_channel
    bne channel
done:
    rts
.endproc

.proc step_music
    clc
    lda music_clock
    adc music_speed
    sta music_clock
    bcc envelopes

    ldx #PULSE1
tick:
    dec ticks_left,x
    bne next
    jsr read_stream
    lda music_playing
    beq done
next:
    next_channel
    bne tick

envelopes:
    ldx #PULSE1
envelope:
    jsr step_envelopes
    next_channel
    bne envelope
done:
    rts
.endproc

.proc find_title
    asl
    tay
    lda track_titles,y
    ldx track_titles + 1,y
    rts
.endproc

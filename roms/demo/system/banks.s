; Bank switching, and the game's calls into the sound and art banks. The game's bank is mapped at all
; other times. The NMI handler never switches, so it cannot break into the MMC1's five-write sequence.

.segment "CODE"

SOUND_BANK = 0
ART_BANK   = 1
GAME_BANK  = 2

.macro write_mmc1 register
    .repeat 4
        sta register
        lsr
    .endrepeat
    sta register
.endmacro

.proc set_up_mapper
    lda #%01110             ; 8 KiB of CHR, the last bank fixed, nametables side by side
    write_mmc1 MMC1_CONTROL
    lda #0
    write_mmc1 MMC1_CHR
.endproc
    ; falls through
map_game_bank:
    lda #GAME_BANK
; A: the bank. Its clear bit 4 keeps the battery RAM enabled.
map_bank:
    write_mmc1 MMC1_PRG
    rts

; Defines `name` as a call to the sound driver that passes A and keeps X.
.macro sound_call name, entry
    .proc name
        tay
        txa
        pha
        lda #SOUND_BANK
        jsr map_bank
        tya
        jsr entry
        pla
        tax
        jmp map_game_bank
    .endproc
.endmacro

sound_call play_tune, sound_start_tune
sound_call play_effect, sound_start_effect
sound_call update_sound, sound_play
sound_call stop_sound, sound_stop
sound_call resume_sound, sound_resume

; Writes the title of track X to the PPU, in capitals.
.proc write_track_title
    lda #SOUND_BANK
    jsr map_bank
    txa
    jsr sound_title
    sta pointer
    stx pointer + 1
    ldy #0
letter:
    lda (pointer),y
    beq done
    cmp #'a'
    bcc write
    sbc #'a' - 'A'
write:
    sta PPU_DATA
    iny
    bne letter
done:
    jmp map_game_bank
.endproc

.macro set_ppu_address address
    lda #>(address)
    sta PPU_ADDRESS
    lda #<(address)
    sta PPU_ADDRESS
.endmacro

.macro load_tiles source, count
    point_at source
    ldx #count
    jsr copy_tiles
.endmacro

.proc load_shared_tiles
    set_ppu_address $0000
    load_tiles background_tiles, BACKGROUND_TILE_COUNT
    set_ppu_address $1000
    load_tiles sprite_tiles, SPRITE_TILE_COUNT

    point_at font_tiles
    lda #GLYPH_COUNT
    sta counter
glyph:                      ; a sprite is two tiles, so each glyph gets a blank one under it
    ldx #1
    jsr copy_tiles
    lda #0
    ldx #TILE_BYTES
    jsr fill_ppu
    dec counter
    bne glyph
    rts
.endproc

; Copies X tiles from `pointer` in the art bank to the PPU, and leaves `pointer` after them.
.proc copy_tiles
    lda #ART_BANK
    jsr map_bank
tile:
    ldy #0
byte:
    lda (pointer),y
    sta PPU_DATA
    iny
    cpy #TILE_BYTES
    bne byte
    jsr advance_pointer
    dex
    bne tile
    jmp map_game_bank
.endproc

; Adds Y to `pointer`.
.proc advance_pointer
    tya
    clc
    adc pointer
    sta pointer
    bcc done
    inc pointer + 1
done:
    rts
.endproc

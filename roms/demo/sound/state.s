; The sound driver's memory. Throughout the driver X is a channel: the offset of its registers from $4000.

.segment "ZEROPAGE"
stream_pointer:   .res 2    ; the music bytes being read, or the effect being played
table_pointer:    .res 2    ; a section list or an envelope

.segment "SOUND_RAM"
music_playing:    .res 1
music_resumable:  .res 1    ; a tune was started and has not reached its end
music_speed:      .res 1
music_clock:      .res 1    ; gains the speed each frame; a carry is a tick
music_transpose:  .res 1
effect_carry:     .res 1    ; bit 7: see add_jitter
sound_scratch:    .res 1
effect_seed:      .res 4

; Channels are four apart, so four fields interleave in each 16 bytes.
field_count .set 0
.macro channel_field name
    name = channel_fields + (field_count / 4) * CHANNELS_END + field_count .mod 4
    field_count .set field_count + 1
.endmacro

CHANNEL_FIELD_BYTES = 8 * CHANNELS_END
channel_fields:   .res CHANNEL_FIELD_BYTES

channel_field stream_lo
channel_field stream_hi
channel_field list_lo           ; the section list's first entry
channel_field list_hi
channel_field entry_lo          ; the entry being played
channel_field entry_hi
channel_field note_ticks
channel_field ticks_left
channel_field channel_transpose
channel_field channel_duty
channel_field channel_sweep
channel_field note_period_lo    ; before the pitch envelope
channel_field pitch_envelope
channel_field pitch_position
channel_field volume_envelope   ; on the triangle, how many frames a note lasts
channel_field volume_position
channel_field volume_repeat
channel_field volume_wait       ; on the triangle, frames until the cut
channel_field volume_running

; What the music wants in the registers, kept up while an effect has the channel.
channel_field out_volume
channel_field out_period_lo
channel_field out_period_hi

channel_field effect_lo
channel_field effect_hi         ; 0 while the music has the channel
channel_field effect_frames_left
channel_field effect_restarts_left
channel_field effect_restart_wait
channel_field effect_slide_wait
channel_field effect_volume_wait
channel_field effect_volume_position
channel_field effect_period_lo
channel_field effect_period_hi

; The low four bits are how loud each channel is now, for the jukebox's meters.
channel_level:    .res NOISE + 1

.assert field_count * 4 <= CHANNEL_FIELD_BYTES, error, "The channel fields overflow"

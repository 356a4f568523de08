"""Has eSpeak NG read made-up words in many languages, none of them English, and notes where the vowels are.

Usage: babble.py FOLDER. Writes N.wav, and babble.json with each file's vowels and stretches of speech in seconds.
"""
import ctypes as c
import ctypes.util
import json
import random
import sys
import wave
from pathlib import Path

UTTERANCES = 1200
LANGUAGES = 'de de nl nl sv da nb is fr fr it es pt pt-br ca ro pl cs hr lt lv fi et hu tr cy ga id sw af sq'.split()
VARIANTS = 'm1 m2 m3 m4 m5 m6 m7 f1 f2 f3 f4 f5 klatt klatt2 klatt3 klatt4 Annie linda steph Andy paul max whisper'.split()
ONSETS = 'b d f g h j k l l m m n n p r r s s t t v w z sh ch st sp tr pr br gr kl pl fl fr str kw sl sn'.split()
NUCLEI = 'a a a e e e e e i i i o o u u ai au ei ou oi ie ee oo'.split()
CODAS = 'n n n m l l r r s s t t k d p f ng nt nd st ns ld rt ks rn lm'.split()
IPA_VOWELS = set('aeiouyæøœɐɑɒɔəɘɛɜɞɤɨɪɯɵɶʉʊʌʏɚãõẽĩũä')
SYNCHRONOUS, IPA_PHONEME_EVENTS, PHONEME_EVENT, UTF8 = 2, 3, 7, 1
RATE, PITCH, RANGE = 1, 3, 4


class Event(c.Structure):
    _fields_ = [('type', c.c_int), ('message', c.c_uint), ('position', c.c_int), ('length', c.c_int),
                ('milliseconds', c.c_int), ('sample', c.c_int), ('data', c.c_void_p), ('name', c.c_char * 8)]


espeak = c.CDLL(ctypes.util.find_library('espeak-ng'))
sample_rate = espeak.espeak_Initialize(SYNCHRONOUS, 0, None, IPA_PHONEME_EVENTS)
sound, phonemes = bytearray(), []


@c.CFUNCTYPE(c.c_int, c.c_void_p, c.c_int, c.POINTER(Event))
def collect(samples, count, events):
    if samples:
        sound.extend(c.string_at(samples, 2 * count))
    for event in events:
        if event.type == 0:
            return 0
        if event.type == PHONEME_EVENT:
            phonemes.append((event.milliseconds / 1000, event.name.decode(errors='ignore')))


def word():
    def sometimes(parts, chance):
        return random.choice(parts) if random.random() < chance else ''
    syllables = range(random.choice([1, 1, 1, 2, 2, 3]))
    letters = ''.join(sometimes(ONSETS, 0.88) + random.choice(NUCLEI) + sometimes(CODAS, 0.4) for _ in syllables)
    return letters + sometimes([',', '.', '?'], 0.1)


def speak():
    sound.clear()
    phonemes.clear()
    espeak.espeak_SetVoiceByName(f'{random.choice(LANGUAGES)}+{random.choice(VARIANTS)}'.encode())
    for parameter, low, high in (RATE, 120, 250), (PITCH, 25, 85), (RANGE, 30, 95):
        espeak.espeak_SetParameter(parameter, random.randint(low, high), 0)
    text = ' '.join(word() for _ in range(random.randint(5, 12))).encode()
    espeak.espeak_Synth(text, c.c_size_t(len(text) + 1), 0, 1, 0, UTF8, None, None)
    ends = [start for start, _ in phonemes[1:]] + [len(sound) / 2 / sample_rate]
    return [(start, end, name) for (start, name), end in zip(phonemes, ends) if name]


random.seed(1)
espeak.espeak_SetSynthCallback(collect)
folder, labels = Path(sys.argv[1]), []
while len(labels) < UTTERANCES:
    spoken = speak()
    # A name in brackets is a change of language, which is mostly to English.
    if any(name.startswith('(') for _, _, name in spoken):
        continue
    with wave.open(str(folder / f'{len(labels)}.wav'), 'wb') as file:
        file.setparams((1, 2, sample_rate, 0, 'NONE', ''))
        file.writeframes(sound)
    labels.append({
        'vowels': [{'start': start, 'end': end} for start, end, name in spoken if IPA_VOWELS & set(name)],
        'sounds': [{'start': start, 'end': end} for start, end, _ in spoken],
    })
(folder / 'babble.json').write_text(json.dumps(labels))

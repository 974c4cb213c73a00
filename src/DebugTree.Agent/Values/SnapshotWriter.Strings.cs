using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DebugTree.Run;
using DebugTree.Values;

namespace DebugTree.Agent;

// Programs pass the same strings down and around, so each is searched for secrets and written once in a chunk.
internal sealed partial class SnapshotWriter
{
    private const int MinSharedLength = 4;
    private const int MaxSharedBytes = 256;

    /// <summary>A longer string's hash is remembered, and a longer span gets none.</summary>
    private const int MaxRehashedLength = 1024;

    private static readonly ConditionalWeakTable<string, object> Digests = [];

    private readonly RecentString[] _recent = new RecentString[256];
    private readonly string?[] _harmlessKeys = new string?[256];
    private bool _holdsStrings;
    private bool _mayShare;

    // The buffer's generation that the payload refers to; 0 if it refers to none.
    private int _sharedIn;

    /// <summary>Lets go of the program's strings, which it may expect to be collected.</summary>
    public void Release()
    {
        _root = null;
        if (!_holdsStrings)
            return;

        _holdsStrings = false;
        Array.Clear(_recent);
        Array.Clear(_harmlessKeys);
    }

    /// <summary>What <see cref="KeyNames.NamesSecret(string)"/> gives.</summary>
    public bool NamesSecret(string key)
    {
        if (key.Length is 0 or > KeyNames.MaxKeyLength)
            return false;

        ref var harmless = ref _harmlessKeys[SlotOf(key)];
        if (key == harmless)
            return false;
        if (KeyNames.NamesSecret(key))
            return true;

        harmless = key;
        _holdsStrings = true;
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte SlotOf(string text) =>
        (byte)((text.Length * 31) + (text[0] * 7) + (text[text.Length / 2] * 13) + text[^1]);

    private static uint DigestOf(ReadOnlySpan<char> text, string? whole, SecretScope scope)
    {
        if (text.Length <= MaxRehashedLength)
            return Hash(text, scope);
        if (whole is null)
            return 0;
        if (!Digests.TryGetValue(whole, out var digest))
            Digests.AddOrUpdate(whole, digest = Hash(text, scope));
        return (uint)digest;
    }

    // Secrets are masked first, or a guess at one could be checked against the hash.
    private static uint Hash(ReadOnlySpan<char> text, SecretScope scope) =>
        Checksum.Of(MemoryMarshal.AsBytes(TextMasking.MaskPart(text, 0, text.Length, scope) ?? text));

    /// <param name="whole">The string, unless the text is a span's.</param>
    private void WriteString(ReadOnlySpan<char> text, string? whole)
    {
        var kept = TextLimit.KeptLength(text, _limits.Length);
        var mayShare = _mayShare && whole is { Length: >= MinSharedLength };
        if (mayShare && TryWriteRecent(whole!, kept))
            return;

        if (TextMasking.MaskPart(text, 0, kept, Scope) is not null)
        {
            var read = Math.Min(text.Length, _limits.Length + TextMasking.Lookahead);
            WriteCaptured(whole ?? text[..read].ToString(), depth: 0, outermost: null);
            return;
        }

        var start = Position;
        _length += kept + 2;
        _bytes.Write(kept < text.Length ? ValueTag.CutString : ValueTag.String);
        _bytes.WriteText(text[..kept]);
        if (kept < text.Length)
            _bytes.WriteFixed(DigestOf(text, whole, Scope));
        if (mayShare && buffer.HasRoom(start + MaxSharedBytes + RoomForValue))
            Share(whole!, start);
    }

    private void WriteUnquoted(string text)
    {
        var isPlain = text.Length <= CaptureLimits.TracedLength && Quoting.PlainLength(text, '"') == text.Length;
        if (isPlain && TextMasking.MaskPart(text, 0, text.Length, Scope) is null)
        {
            WriteText(text);
            _length += text.Length;
            return;
        }

        WriteText(ValueWriter.Format(ValueCapture.OfUnquoted(text, ref _length, Scope), FormatMode.Traced));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryWriteRecent(string text, int kept)
    {
        ref var recent = ref _recent[SlotOf(text)];
        var isSame = ReferenceEquals(recent.Text, text) || (kept == text.Length && recent.Text == text);
        if (!isSame || recent.Generation != buffer.Generation || (FollowedSecrets.IsInUse && HasFollowed(text, kept)))
            return false;

        WriteReference(recent.Offset);
        _length += kept + 2;
        return true;
    }

    // The string may have been masked elsewhere since it was written.
    private bool HasFollowed(string text, int kept)
    {
        List<SecretRange>? found = null;
        FollowedSecrets.FindIn(text, kept, Scope, ref found);
        return found is not null;
    }

    private void Share(string text, int start)
    {
        var offset = buffer.WriteShared(_bytes.Written[start..]);
        _recent[SlotOf(text)] = new RecentString(text, buffer.Generation, offset);
        _holdsStrings = true;
        _bytes.Length = start;
        WriteReference(offset);
    }

    private void WriteReference(ushort offset)
    {
        _bytes.Write(ValueTag.Shared);
        _bytes.Write((byte)offset);
        _bytes.Write((byte)(offset >> 8));
        if (_sharedIn == 0)
            _sharedIn = buffer.Generation;
    }

    private readonly record struct RecentString(string? Text, int Generation, ushort Offset);
}

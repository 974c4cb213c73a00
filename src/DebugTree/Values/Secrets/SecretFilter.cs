using System.Runtime.CompilerServices;
#if NET
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
#endif

namespace DebugTree.Values;

/// <summary>
/// Finds the places in a text that are worth a closer look, so that ordinary text costs one vectorised pass. Every
/// secret's name and shape contains one of a few trigrams. Only a character's low five bits count, which ignores case.
/// SearchValues of strings would do the same, but .NET 8, which the agent runs on, lacks it.
/// </summary>
internal sealed class SecretFilter
{
    private const int Letters = 32;
    private const int Mask = Letters - 1;

    // A rare part of each name in SecretNames, then of those that count only in a URL or a header.
    private const string OfNames = "pas pwd phr ecr ede riz kie nne jwt oke key gna ig= ig% ig: de= de%";

    // By the first two letters, a bit for each third.
    private readonly uint[] _trigrams = new uint[Letters * Letters];

    // By position and letter, a bit for each of eight groups of trigrams that has it there.
    private readonly byte[] _groups = new byte[3 * Letters];

    public SecretFilter(string[] addedNames)
    {
        foreach (var trigram in OfNames.Split(' '))
            Add(trigram);
        foreach (var trigram in TokenShapes.Trigrams())
            Add(trigram);
        foreach (var name in addedNames)
            AddStartOf(name);
    }

    /// <summary>The first place from <paramref name="start"/> on where a trigram begins; -1 if there is none.</summary>
    public int Next(ReadOnlySpan<char> text, int start)
    {
#if NET
        if ((Ssse3.IsSupported || AdvSimd.Arm64.IsSupported) && text.Length >= Vector128<byte>.Count + 2)
            return NextByBlocks(text, start);
#endif
        for (var at = start; at < text.Length - 2; at++)
        {
            if (IsTrigram(text, at))
                return at;
        }

        return -1;
    }

#if NET
    /// <summary>For each of 16 characters, the groups that have its letter in a table of 32.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> GroupsOf(ref ushort chars, int at, Vector128<byte> low, Vector128<byte> high)
    {
        var firstHalf = Vector128.LoadUnsafe(ref chars, (nuint)at);
        var secondHalf = Vector128.LoadUnsafe(ref chars, (nuint)at + 8);
        var letters = Vector128.Narrow(firstHalf, secondHalf) & Vector128.Create((byte)Mask);
        var inHigh = letters - Vector128.Create((byte)16);

        // A lookup gives 0 for an index with its top bit set on x86, and for any index past 15 on Arm.
        return Ssse3.IsSupported
            ? Ssse3.Shuffle(low, letters + Vector128.Create((byte)0x70)) | Ssse3.Shuffle(high, inHigh)
            : AdvSimd.Arm64.VectorTableLookup(low, letters) | AdvSimd.Arm64.VectorTableLookup(high, inHigh);
    }

    private int NextByBlocks(ReadOnlySpan<char> text, int start)
    {
        ref var chars = ref Unsafe.As<char, ushort>(ref MemoryMarshal.GetReference(text));
        var tables = MemoryMarshal.Cast<byte, Vector128<byte>>(_groups.AsSpan(0, 3 * Letters));
        var lastBlock = text.Length - 2 - Vector128<byte>.Count;
        for (var next = start; next < text.Length - 2; next += Vector128<byte>.Count)
        {
            // The last block overlaps the one before, so that nothing past the text is read.
            var block = Math.Min(next, lastBlock);
            var groups = GroupsOf(ref chars, block, tables[0], tables[1])
                & GroupsOf(ref chars, block + 1, tables[2], tables[3])
                & GroupsOf(ref chars, block + 2, tables[4], tables[5]);
            var misses = Vector128.Equals(groups, Vector128<byte>.Zero).ExtractMostSignificantBits();
            for (var hits = (misses ^ 0xFFFF) >> (next - block); hits != 0; hits &= hits - 1)
            {
                var at = next + BitOperations.TrailingZeroCount(hits);
                if (IsTrigram(text, at))
                    return at;
            }
        }

        return -1;
    }
#endif

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsTrigram(ReadOnlySpan<char> text, int at) =>
        ((_trigrams[((text[at] & Mask) * Letters) + (text[at + 1] & Mask)] >> (text[at + 2] & Mask)) & 1) != 0;

    // A separator may stand between any two of its letters, and outside ASCII the cases differ in their low bits.
    private void AddStartOf(string name)
    {
        const string Separators = "_-. =:>\"'\\]%";
        var any = new string([.. Enumerable.Range(0, Letters).Select(static letter => (char)letter)]);
        foreach (var first in CasesOf(0))
        {
            Add(first, CasesOf(1), CasesOf(2) + Separators);
            Add(first, Separators, CasesOf(1));
        }

        string CasesOf(int index) => index < name.Length ? $"{name[index]}{char.ToUpperInvariant(name[index])}" : any;
    }

    private void Add(string trigram) => Add(trigram[0], trigram.Substring(1, 1), trigram.Substring(2, 1));

    private void Add(char first, string seconds, string thirds)
    {
        var group = (byte)(1 << (first & 7));
        _groups[first & Mask] |= group;
        foreach (var second in seconds)
        {
            _groups[Letters + (second & Mask)] |= group;
            foreach (var third in thirds)
            {
                _groups[(2 * Letters) + (third & Mask)] |= group;
                _trigrams[((first & Mask) * Letters) + (second & Mask)] |= 1u << (third & Mask);
            }
        }
    }
}

using System.Runtime.InteropServices;

namespace DebugTree.Toolkit;

/// <summary>Hashes of 64 bits. Among millions of nodes, a string's own 32 bits would collide.</summary>
internal static class Hashes
{
    private const int CharsInLong = sizeof(long) / sizeof(char);

    public static long Of(string text)
    {
        var hash = Mix(0, text.Length);
        foreach (var chars in MemoryMarshal.Cast<char, long>(text.AsSpan()))
            hash = Mix(hash, chars);
        foreach (var last in text.AsSpan(text.Length - (text.Length % CharsInLong)))
            hash = Mix(hash, last);
        return hash;
    }

    // Subtrees with one hash are taken to be equal, so every bit of the input must reach every bit of the result.
    public static long Mix(long hash, long value)
    {
        unchecked
        {
            var mixed = ((ulong)hash * 0x9E3779B97F4A7C15) + (ulong)value + 1;
            mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
            mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
            return (long)(mixed ^ (mixed >> 31));
        }
    }
}

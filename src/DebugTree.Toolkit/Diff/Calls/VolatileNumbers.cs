using System.Text;
using System.Text.RegularExpressions;

namespace DebugTree.Toolkit;

/// <summary>
/// The hash codes and addresses of two runs, which differ even if both did the same. One is known by its name or its
/// method, and from then on by its value. Both runs share one set, so that equal texts are always masked alike.
/// </summary>
internal sealed class VolatileNumbers
{
    // Further ones are still masked where they have their names.
    private const int MaxKnown = 500_000;

    // Where 64-bit Linux and macOS put stacks, heaps and libraries. An IntPtr is listed as a plain number.
    private const long LowestAddress = 1L << 46;
    private const long HighestAddress = 1L << 48;

    private static readonly string[] HashNames = ["hash", "hashCode", "handle"];
    private static readonly string[] AddressNames = ["ptr", "pointer", "address", "addr"];
    private static readonly string[] BucketWords = ["Index", "Bucket", "Slot"];
    private static readonly Regex OnlyIntegerArguments = new(@"^[^(]+\((\w+: -?[0-9]+(, )?)+\)");
    private static readonly Regex NaturalResult = new(@"(?<=(^|\)) = )[0-9]+\z", RegexOptions.RightToLeft);

    private readonly HashSet<long> _known = [];

    /// <summary>Whether the number's name, its method or its size shows that it is one.</summary>
    public static bool IsRecognized(NumberInText number, string text, string? method)
    {
        if (number.Value is >= LowestAddress and < HighestAddress && number.Value % 8 == 0 && !number.IsInString)
            return true;
        if (method is not null && number.IsResultIn(text))
            return IsResultOf(method, number.Value);

        var combinesHashes = method is not null && CombinesHashes(method);
        return (combinesHashes && !number.IsInString) || IsNamed(number.NameIn(text), number.Value);
    }

    public void Add(long value)
    {
        if (_known.Count >= MaxKnown)
            return;

        _known.Add(KeyOf(value));
        if (value < 0)
            _known.Add(KeyOf(unchecked(-value)));
    }

    public bool Contains(long value) => _known.Contains(KeyOf(value));

    /// <param name="text">The node's heading, or a part of it.</param>
    public string Mask(TreeNode node, string text)
    {
        var method = CallLabels.MethodOf(node);
        var shown = method is not null && ComputesBucket(node, method) ? NaturalResult.Replace(text, "\0") : text;
        return MaskNumbers(shown, method);
    }

    /// <summary>Whether a call turns one into a small number, as <c>IndexFor(hash: 58225482)</c> does.</summary>
    private bool ComputesBucket(TreeNode call, string method)
    {
        foreach (var word in BucketWords)
        {
            if (Has(method, word) && OnlyIntegerArguments.Match(call.Label) is { Success: true } inputs)
                return MaskNumbers(inputs.Value, method) != inputs.Value;
        }

        return false;
    }

    private string MaskNumbers(string text, string? method)
    {
        if (NumberInText.AllIn(text) is not { } numbers)
            return text;

        StringBuilder? masked = null;
        var copied = 0;
        foreach (var number in numbers)
        {
            if (!Contains(number.Value) && !IsRecognized(number, text, method))
                continue;

            masked ??= new StringBuilder();
            masked.Append(text, copied, number.Start - copied).Append('\0');
            copied = number.End;
        }

        return masked?.Append(text, copied, text.Length - copied).ToString() ?? text;
    }

    // A hash code is often passed on as a uint, or without its sign bit.
    private static long KeyOf(long value) =>
        value is >= int.MinValue and <= uint.MaxValue ? value & int.MaxValue : value;

    // ComputeHash and the like are left out: a checksum is the same in every run, so a difference in one is real.
    private static bool IsResultOf(string method, long value)
    {
        var member = method.EndsWith(".get", StringComparison.Ordinal) ? method.Remove(method.Length - 4) : method;
        var name = member.AsSpan(member.LastIndexOf('.') + 1);
        if (Has(method, "HashCode") || name is "Hash" or "GetHash" || CombinesHashes(method))
            return true;

        var isVerb = name is "Handle" && member.Length == method.Length;
        return !isVerb && !name.EndsWith("Hash".AsSpan(), StringComparison.Ordinal) && IsNamed(name, value);
    }

    // A smaller address is an emulator's, an offset or a postcode.
    private static bool IsNamed(ReadOnlySpan<char> name, long value) =>
        EndsWithAny(name, HashNames) || (value > uint.MaxValue && EndsWithAny(name, AddressNames));

    private static bool CombinesHashes(string method) => Has(method, "Hash") && Has(method, "Combine");

    private static bool Has(string method, string word) =>
        method.AsSpan().Contains(word.AsSpan(), StringComparison.Ordinal);

    private static bool EndsWithAny(ReadOnlySpan<char> name, string[] endings)
    {
        foreach (var ending in endings)
        {
            if (name.EndsWith(ending.AsSpan(), StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return false;
    }
}

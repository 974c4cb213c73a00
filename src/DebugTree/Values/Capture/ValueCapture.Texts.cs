using System.Globalization;
using System.Numerics;
using System.Text;

namespace DebugTree.Values;

// The values that are all text.
internal sealed partial class ValueCapture
{
    private const int MaxTracedDigits = 1000;

    /// <summary>How much of a long text has to be copied to mask the part that is kept.</summary>
    private int ReadLength => _limits.Length + TextMasking.Lookahead;

    // A user's name, a password, a query and a fragment are where an address has them.
    private static string WithoutSecretParts(Uri address)
    {
        var text = address.IsAbsoluteUri
            ? address.GetComponents(UriComponents.HttpRequestUrl, UriFormat.UriEscaped)
            : address.OriginalString;
        var end = text.AsSpan().Until(0, "?#");
        return end == text.Length ? text : text.Substring(0, end + 1) + "...";
    }

    /// <returns>Null for a value that has children.</returns>
    private CapturedValue? AsWhole(object value, TypeShape shape) => shape.Kind switch
    {
        ValueKind.Scalar => OfScalar(value),
        ValueKind.Json => AsWholeJson(value),
        ValueKind.Headers when RunsUserCode => OfHeaders(value),
        _ => null,
    };

    private CapturedValue OfScalar(object value) => value switch
    {
        char character => Counted(new CapturedValue(CapturedKind.Character, character.ToString())),
        StringBuilder builder => OfBuilder(CollectionSnapshot.Clone(builder)),
        Type type when IsTraced => Plain(TypeNames.Of(type)),
        Uri address when IsTraced && Masking.IsEnabled => OfText(WithoutSecretParts(address), CapturedKind.Text),
        BigInteger number when IsTraced => OfBigInteger(number),

        // A comma would read as the next argument.
        Enum flags when IsTraced => OfText(flags.ToString().Replace(", ", " | "), CapturedKind.Text),
        _ when Scalars.IsImmutable(value) => Plain(Scalars.TextOf(value, _mode)),
        _ => OfOwnText(value),
    };

    private CapturedValue OfBuilder(StringBuilder builder) =>
        OfText(builder.ToString(0, Math.Min(builder.Length, ReadLength)));

    // The time that the digits take grows with the square of their number.
    private CapturedValue OfBigInteger(BigInteger number)
    {
        var digits = number.IsZero ? 1 : (long)BigInteger.Log10(BigInteger.Abs(number)) + 1;
        return digits > MaxTracedDigits
            ? Plain(FormattableString.Invariant($"(about {digits} digits)"))
            : OfOwnText(number);
    }

    private CapturedValue? AsWholeJson(object value)
    {
        var element = JsonElementReader.RootOf(value);
        return JsonElementReader.KindOf(element) switch
        {
            "String" => OfText(JsonElementReader.StartOfString(element, ReadLength)),
            "Object" or "Array" or null when !RunsUserCode => null,
            null => OfOwnText(element),
            _ => OfText(JsonElementReader.StartOfJson(element, ReadLength), CapturedKind.Text),
        };
    }

    // Here a line is known to be a header, whatever its value looks like.
    private CapturedValue OfHeaders(object value)
    {
        var lines = (value.ToString() ?? "").Split('\n');
        for (var i = 0; i < lines.Length; i++)
        {
            var colon = lines[i].IndexOf(':');
            if (colon < 0 || !Masking.HidesInUrl(lines[i].Remove(colon).Trim()))
                continue;

            FollowedSecrets.Follow(lines[i].AsSpan(colon + 1).Trim());
            lines[i] = $"{lines[i].Remove(colon)}: {ValueText.Masked}{(lines[i] is [.., '\r'] ? "\r" : "")}";
        }

        return OfText(string.Join("\n", lines), CapturedKind.Text);
    }

    private CapturedValue OfFormattable(FormattableString text)
    {
        var arguments = text.GetArguments().Select(SafeToFormat).ToArray();
        return OfText(string.Format(CultureInfo.InvariantCulture, text.Format, arguments), CapturedKind.Text);

        object? SafeToFormat(object? argument) =>
            ValueSafety.IsUnsafeToFormat(argument)
                ? ValueWriter.Format(Capture(argument), FormatMode.Interpolated)
                : argument;
    }

    private CapturedValue OfOwnText(object value) => OfText(Scalars.TextOf(value, _mode), CapturedKind.Text);

    private CapturedValue OfText(string text, CapturedKind kind = CapturedKind.String)
    {
        var kept = TextLimit.KeptLength(text.AsSpan(), _limits.Length);
        var masked = TextMasking.MaskPart(text.AsSpan(), 0, kept, _scope);
        if (masked == ValueText.Masked)
            return Counted(CapturedValue.Masked);

        // A mask may be longer than its secret.
        var shown = masked ?? text;
        var length = TextLimit.KeptLength(shown.AsSpan(), _limits.Length);
        var isCut = kept < text.Length || length < shown.Length;
        return Counted(new CapturedValue(kind, shown.Substring(0, length)) { IsCut = isCut });
    }
}

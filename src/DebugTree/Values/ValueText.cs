namespace DebugTree.Values;

/// <summary>
/// Turns users' values into text, in the invariant culture: <see cref="ValueCapture"/>, then <see cref="ValueWriter"/>.
/// It never throws, uses nothing up, and masks secrets. Holes, results, scopes, dumps and traced calls all go through
/// it.
/// </summary>
internal static class ValueText
{
    public const string Masked = "***";

    public static string Of(
        object? value, FormatMode mode = FormatMode.Explicit, SecretScope scope = default, CaptureLimits? limits = null)
    {
        try
        {
            if (value is string text && mode is not (FormatMode.Quoted or FormatMode.Traced))
                return TextMasking.Mask(text, scope);
            return ValueWriter.Format(ValueCapture.Of(value, mode, scope, limits), mode);
        }
        catch (Exception error)
        {
            return Placeholder(error);
        }
    }

    /// <summary>The same for <c>Tree.Value</c>, which shows a string argument unmasked.</summary>
    public static string OfWatched(object? value)
    {
        if (value is not string text)
            return Of(value, FormatMode.Quoted);

        var kept = text.Substring(0, Math.Min(text.Length, TextLimit.MaxLength));
        return ValueWriter.Format(new CapturedValue(CapturedKind.String, kept), FormatMode.Quoted);
    }

    /// <summary>A named value as it may be stored: the mask, a value that never changes, or else its text.</summary>
    public static object? OfProperty(
        string name, object? value, FormatMode mode = FormatMode.Explicit, SecretScope scope = default)
    {
        if (!PropertyNames.IsSecret(name))
            return value is not string && Scalars.IsImmutable(value) ? value : Of(value, mode, scope);

        FollowedSecrets.Follow(value);
        return Masked;
    }

    /// <summary>Whether a dictionary's or a pair's key is named like a secret.</summary>
    public static bool IsSecretKey(object? key) => Masking.Hides(key as string ?? (key as Enum)?.ToString());

    /// <summary>Reports what a user's member threw, and gives the text that stands in for its value.</summary>
    public static string Placeholder(Exception error)
    {
        TreeDiagnostics.Report(error);
        return Threw(error);
    }

    /// <summary>The same text, where a member that throws is nothing to report.</summary>
    public static string Threw(Exception error) => $"<threw {error.GetType().Name}>";
}

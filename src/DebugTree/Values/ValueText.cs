namespace DebugTree.Values;

/// <summary>
/// Turns users' values into text, in the invariant culture. It never throws, uses nothing up, and masks secrets.
/// Results, holes, scopes and dumps all go through it.
/// </summary>
internal static class ValueText
{
    public const string Masked = "***";

    public static string Of(object? value, Manner manner = Manner.Asked)
    {
        using var _ = Muting.Begin();
        try
        {
            return TextLimit.Cut(new ValueWriter(manner).ToText(value));
        }
        catch (Exception error)
        {
            return Placeholder(error);
        }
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

using System.Runtime.CompilerServices;
using System.Text;

namespace DebugTree.Values;

/// <summary>Applies the Shape and Value rules to a text, in time linear in the part that is kept.</summary>
internal static class TextMasking
{
    /// <summary>How much of a text past its cut is read, to see a secret that straddles the cut.</summary>
    public const int Lookahead = 2048;

    /// <summary>The whole text, masked, and cut if it is huge.</summary>
    public static string Mask(string text, SecretScope scope = default)
    {
        var kept = Math.Min(text.Length, TextLimit.MaxLength + 1);
        if (MaskPart(text.AsSpan(), 0, kept, scope) is not { } masked)
            return TextLimit.Cut(text);
        return kept < text.Length && masked.Length <= TextLimit.MaxLength
            ? masked + TextLimit.Mark
            : TextLimit.Cut(masked);
    }

    /// <summary>Masks a part of a text. What is around the part only helps to recognise a secret in it.</summary>
    /// <returns>The part with its secrets masked; null if it has none.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static string? MaskPart(ReadOnlySpan<char> text, int start, int end, SecretScope scope)
    {
        if (!Masking.IsEnabled)
            return null;

        // A secret's name or prefix comes before it, so nothing later can start a secret in the part.
        var hit = Masking.Names.Filter.Next(text.Near(end, 2), 0);
        return hit < 0 && !FollowedSecrets.IsInUse ? null : MaskFrom(hit, text, start, end, scope);
    }

    /// <summary>The secrets of a whole text by the Shape rule alone; null if it has none.</summary>
    public static List<SecretRange>? Shapes(ReadOnlySpan<char> text) =>
        ShapesFrom(Masking.Names.Filter.Next(text, 0), text, text.Length);

    private static string? MaskFrom(int hit, ReadOnlySpan<char> text, int start, int end, SecretScope scope)
    {
        var secrets = ShapesFrom(hit, text.Near(end, Lookahead), end);
        if (secrets is not null)
        {
            secrets.RemoveAll(secret => secret.End <= start);
            foreach (var secret in secrets)
                FollowedSecrets.Follow(text.Between(secret.Start, secret.End));
        }

        FollowedSecrets.FindIn(text, end, scope, ref secrets);
        return secrets is null ? null : Replace(text, start, end, secrets);
    }

    private static List<SecretRange>? ShapesFrom(int hit, ReadOnlySpan<char> text, int end)
    {
        List<SecretRange>? secrets = null;
        var filter = Masking.Names.Filter;
        var nameEnd = 0;
        while (hit >= 0)
        {
            var found = TokenShapes.At(text, hit) ?? (hit >= nameEnd ? NamedValues.At(text, hit, out nameEnd) : null);
            var next = hit + 1;
            if (found is { } secret && secret.End > secret.Start && !IsMaskedAlready(text, secret.Start))
            {
                (secrets ??= []).Add(secret);
                next = Math.Max(next, secret.End);
            }

            hit = filter.Next(text.Near(end, 2), next);
        }

        return secrets;
    }

    // A label is masked as a whole after its objects have been.
    private static bool IsMaskedAlready(ReadOnlySpan<char> text, int start) =>
        text.Has(start, ValueText.Masked) && text.At(start + ValueText.Masked.Length)
            is '\0' or ' ' or ',' or ';' or '&' or '@' or '"' or '\'' or '<' or ')' or ']' or '\r' or '\n';

    private static string? Replace(ReadOnlySpan<char> text, int start, int end, List<SecretRange> secrets)
    {
        secrets.Sort(static (left, right) => left.Start.CompareTo(right.Start));
        StringBuilder? masked = null;
        var copied = start;
        foreach (var secret in secrets)
        {
            if (secret.End <= copied || secret.Start >= end)
                continue;

            // Secrets that overlap share one mask.
            if (masked is null || secret.Start > copied)
            {
                masked ??= new StringBuilder();
                masked.Append(text.Between(copied, Math.Max(copied, secret.Start)).ToString());
                masked.Append(secret.NeedsQuotes ? "\"" + ValueText.Masked + "\"" : ValueText.Masked);
            }

            copied = Math.Min(secret.End, end);
        }

        return masked?.Append(text.Between(copied, end).ToString()).ToString();
    }
}

using DebugTree.Threading;
using DebugTree.Values;

namespace DebugTree;

/// <summary>
/// Which values are shown, and stored, as <c>***</c>: those that are named or shaped like a secret, those that have a
/// data classification attribute, and a masked string wherever it recurs in its tree. It applies to the whole process.
/// </summary>
public static class Masking
{
    private static readonly object Changing = new();

    private static int _version;
    private static volatile SecretNames _names = new([]);

    /// <summary>Whether anything is masked; true by default.</summary>
    public static bool IsEnabled
    {
        get;
        set
        {
            field = value;
            Interlocked.Increment(ref _version);
        }
    } = true;

    internal static int Version => _version;

    internal static SecretNames Names => _names;

    /// <summary>Adds a name, of one word or several, such as <c>ssn</c> or <c>CardNumber</c>.</summary>
    /// <param name="name">Its case and its separators do not matter.</param>
    /// <exception cref="ArgumentException">The name has no letter or digit.</exception>
    public static void AddName(string name)
    {
        var letters = string.Concat(Require.NotNull(name).Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant));
        if (letters.Length == 0)
            throw new ArgumentException("A name needs a letter or a digit.", nameof(name));

        using var _ = new UninterruptibleLock(Changing);
        _names = new SecretNames([.. _names.Added.Union([letters])]);
        Interlocked.Increment(ref _version);
    }

    /// <summary>
    /// Whether a value of this name is masked. Whole words match: <c>PasswordHash</c> does, <c>Secretary</c> does not.
    /// </summary>
    /// <param name="name">The name of a member, a key or a parameter.</param>
    public static bool Hides(string? name) => IsEnabled && _names.Find(name.AsSpan()) != NameMatch.None;

    /// <summary>The same in a URL, a route or a header, where more names count.</summary>
    internal static bool HidesInUrl(string? name) =>
        Hides(name) || (IsEnabled && SecretNames.IsSecretInUrlOnly(name.AsSpan()));
}

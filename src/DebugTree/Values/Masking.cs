using DebugTree.Threading;

namespace DebugTree;

/// <summary>
/// Which values are shown, and stored, as <c>***</c>: those of members and keys that are named like a secret, or that
/// have a data classification attribute. It applies to the whole process.
/// </summary>
public static class Masking
{
    private static readonly object Changing = new();

    private static int _version;

    // Lower case, without separators. Plain "token" and "key" are not here, since parsers and dictionaries are full of them.
    private static volatile string[] _names =
    [
        "password", "passwd", "pwd", "secret", "credential", "apikey", "accesstoken", "refreshtoken", "bearertoken",
        "authorization", "cookie", "connectionstring", "privatekey",
    ];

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

    /// <summary>Adds a name, of one word or several, such as <c>ssn</c> or <c>CardNumber</c>.</summary>
    /// <param name="name">Its case and its separators do not matter.</param>
    /// <exception cref="ArgumentException">The name has no letter or digit.</exception>
    public static void AddName(string name)
    {
        var letters = string.Concat(Require.NotNull(name).Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant));
        if (letters.Length == 0)
            throw new ArgumentException("A name needs a letter or a digit.", nameof(name));

        using var _ = new QuietLock(Changing);
        _names = [.. _names.Union([letters])];
        Interlocked.Increment(ref _version);
    }

    /// <summary>Whether a value of this name is masked. Whole words match: <c>PasswordHash</c> does, <c>Secretary</c> does not.</summary>
    /// <param name="name">The name of a member, a key or a parameter.</param>
    public static bool Hides(string? name)
    {
        if (!IsEnabled || name is null)
            return false;

        for (var start = 0; start < name.Length; start++)
        {
            if (char.IsLetterOrDigit(name[start]) && IsBetweenWords(name, start) && SecretStartsAt(name, start))
                return true;
        }

        return false;
    }

    private static bool SecretStartsAt(string name, int start)
    {
        var first = char.ToLowerInvariant(name[start]);
        foreach (var secret in _names)
        {
            if (secret[0] == first && Matches(name, start, secret))
                return true;
        }

        return false;
    }

    private static bool Matches(string name, int at, string secret)
    {
        foreach (var letter in secret)
        {
            while (at < name.Length && !char.IsLetterOrDigit(name[at]))
                at++;
            if (at == name.Length || char.ToLowerInvariant(name[at]) != letter)
                return false;
            at++;
        }

        var isPlural = at < name.Length && name[at] is 's' or 'S' && IsBetweenWords(name, at + 1);
        return isPlural || IsBetweenWords(name, at);
    }

    private static bool IsBetweenWords(string name, int at)
    {
        if (at == 0 || at == name.Length)
            return true;

        var before = name[at - 1];
        var after = name[at];
        if (!char.IsLetter(before) || !char.IsLetter(after))
            return !(char.IsDigit(before) && char.IsDigit(after));

        // In "DBPassword", the last capital of the run starts a word.
        var endsCapitals = at + 1 < name.Length && char.IsLower(name[at + 1]);
        return char.IsUpper(after) && (!char.IsUpper(before) || endsCapitals);
    }
}

namespace DebugTree.Values;

/// <summary>The Name rule: the words that make a name a secret's. Immutable, so it is read without a lock.</summary>
internal sealed class SecretNames
{
    // Lower case, without separators. Parsers and dictionaries are full of a plain "token" or "key".
    private const string Words =
        "password passwd pwd passphrase secret credential authorization cookie connectionstring"
        + " jwtstring jwttext jwtvalue sharedaccesssignature";

    private const string BeforeToken =
        "access admin antiforgery api app auth authentication bearer bot confirmation csrf"
        + " deploy discord gh github gitlab hf id identity jwt login npm nuget oauth personal private refresh reset sas"
        + " security service session slack telegram vault verification webhook xsrf";

    private const string BeforeKey =
        "access account admin aes api app auth consumer crypto decryption encryption hmac jwt"
        + " license master openai private secret security sendgrid shared signing ssh stripe subscription symmetric"
        + " token";

    // A compiler and a renderer have passes too.
    private const string BeforePass = "admin database db email ftp mail mysql pg postgres rabbitmq redis smtp user";

    // JwtOptions and jwtIssuer are about a JWT, and are none.
    private const string OnlyAsLastWord = "jwt";

    private static readonly string[] UrlEndings = ["token", "key", "sig", "signature"];
    private static readonly string[] SettingsEndings = ["Options", "Settings", "Config", "Configuration"];
    private static readonly string[] SettingsWithSecretKey =
        ["Jwt", "Token", "Auth", "Api", "Sign", "Crypt", "Encrypt", "Hmac", "Aes", "Security"];

    private readonly Node _root = new();

    /// <param name="added">The user's names, in lower case and without separators.</param>
    public SecretNames(string[] added)
    {
        Added = added;
        Add(OnlyAsLastWord).IsLastWordOnly = true;
        foreach (var word in Words.Split(' '))
            Add(word);
        foreach (var word in BeforeToken.Split(' '))
            Add(word + "token");
        foreach (var word in BeforeKey.Split(' '))
            Add(word + "key");
        foreach (var word in BeforePass.Split(' '))
            Add(word + "pass");
        foreach (var word in added)
            Add(word);
        Filter = new SecretFilter(added);
    }

    public string[] Added { get; }

    /// <summary>Finds the places in a text where one of these names, or a secret's shape, may be.</summary>
    public SecretFilter Filter { get; }

    /// <summary>Names too common to mask among members. OAuth and Identity call a one-time secret "code".</summary>
    public static bool IsSecretInUrlOnly(ReadOnlySpan<char> name)
    {
        foreach (var ending in UrlEndings)
        {
            if (name.EndsWith(ending.AsSpan(), StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return name.Equals("code".AsSpan(), StringComparison.OrdinalIgnoreCase)
            || name.Equals("pass".AsSpan(), StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Whether it is the <c>Key</c> of a type such as <c>JwtOptions</c>.</summary>
    public static bool IsKeyOfSettings(string typeName, string member) =>
        member.TrimStart('_').Equals("key", StringComparison.OrdinalIgnoreCase)
        && Array.Exists(SettingsEndings, ending => typeName.EndsWith(ending, StringComparison.Ordinal))
        && Array.Exists(SettingsWithSecretKey, typeName.Contains);

    public NameMatch Find(ReadOnlySpan<char> name)
    {
        if (name is ['X' or 'x', '-', ..] && IsSecretInUrlOnly(name))
            return NameMatch.AtEnd;

        var match = NameMatch.None;
        for (var start = 0; start < name.Length; start++)
        {
            // Most letters continue a word.
            if (start > 0 && name[start] is >= 'a' and <= 'z' && name[start - 1] is >= 'a' and <= 'z')
                continue;
            if (!char.IsLetterOrDigit(name[start]) || !IsBetweenWords(name, start))
                continue;

            var end = EndOfSecret(name, start);
            if (end == name.Length)
                return NameMatch.AtEnd;
            if (end > 0)
                match = NameMatch.Inside;
        }

        return match;
    }

    private static bool IsBetweenWords(ReadOnlySpan<char> name, int at)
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

    /// <summary>The end of the longest secret's name, or its plural, that starts there; 0 if none does.</summary>
    private int EndOfSecret(ReadOnlySpan<char> name, int start)
    {
        var longest = 0;
        var node = _root;
        for (var at = start; at < name.Length; at++)
        {
            if (!char.IsLetterOrDigit(name[at]))
                continue;

            node = node.After(char.ToLowerInvariant(name[at]));
            if (node is null)
                break;
            if (!node.IsEnd)
                continue;

            var isPlural = at + 1 < name.Length && name[at + 1] is 's' or 'S' && IsBetweenWords(name, at + 2);
            var end = isPlural ? at + 2 : at + 1;
            if (node.IsLastWordOnly ? end == name.Length : IsBetweenWords(name, end))
                longest = end;
        }

        return longest;
    }

    private Node Add(string word)
    {
        var node = _root;
        foreach (var letter in word)
            node = node.After(letter) ?? node.Append(letter);
        node.IsEnd = true;
        node.IsLastWordOnly = false;
        return node;
    }

    /// <summary>A node of the trie of names.</summary>
    private sealed class Node
    {
        private string _letters = "";
        private Node[] _next = [];

        public bool IsEnd { get; set; }

        public bool IsLastWordOnly { get; set; }

        public Node? After(char letter) => _letters.IndexOf(letter) is >= 0 and var index ? _next[index] : null;

        public Node Append(char letter)
        {
            var node = new Node();
            _letters += letter;
            _next = [.. _next, node];
            return node;
        }
    }
}

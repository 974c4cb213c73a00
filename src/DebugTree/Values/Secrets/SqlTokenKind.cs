namespace DebugTree.Values;

/// <summary>What a <see cref="SqlToken"/> is.</summary>
internal enum SqlTokenKind
{
    Space,
    Comment,
    Symbol,

    /// <summary>A keyword, or an identifier without quotes.</summary>
    Word,

    /// <summary>A quoted identifier or a parameter.</summary>
    Name,

    Text,
    Number,
}

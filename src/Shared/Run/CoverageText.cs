namespace DebugTree.Run;

/// <summary>What a test can cover in a method. Each is a character in the method's description.</summary>
internal enum SpotKind
{
    /// <summary>Some statements that run one after the other.</summary>
    Block = 'b',

    /// <summary>One way out of a condition, which leads to no block of its own.</summary>
    Branch = 'j',

    // The three spots of a result are in this order.
    ReturnsNull = 'n',
    ReturnsEmpty = 'e',
    ReturnsObject = 'o',
    ReturnsNegative = '-',
    ReturnsZero = '0',
    ReturnsPositive = '+',
    ReturnsFalse = 'F',
    ReturnsTrue = 'T',
}

/// <summary>Whose code a covered method is.</summary>
internal enum CodeOwner
{
    Product,

    /// <summary>It is in an assembly that has tests.</summary>
    TestAssembly,

    /// <summary>It is in a class that has tests.</summary>
    TestClass,
}

/// <summary>
/// The rewriter describes each covered method in one text. Its fields are the method's label, its pattern for
/// <c>--lines</c>, its assembly, its <see cref="CodeOwner"/>, its file, that file's checksum, its spots and its
/// literals. A spot is its kind, its first line, its last line and how many statements it has. A literal is the first
/// and the last line of a statement, and the names that would make its strings and numbers secrets.
/// </summary>
internal static class CoverageText
{
    public const char AfterField = '\u0001';
    public const char AfterItem = '\u0002';
    public const char AfterPart = '\u0003';
}

namespace DebugTree.Tracing;

/// <summary>The first character of a variable's text.</summary>
internal enum VariableKind
{
    Number = 'n',
    Boolean = 'b',
    Character = 'c',

    /// <summary>A string, or whatever else can hold a secret's characters with no name to tell.</summary>
    Text = 't',

    Other = 'o',
}

/// <summary>What the code of a statement may call.</summary>
internal enum StatementCalls
{
    Nothing,
    Anything,

    /// <summary>The tree's own methods, which must find the branch that the user has made current.</summary>
    Tree,
}

/// <summary>
/// The rewriter cannot judge names, since the program may add names of secrets. So the text of a variable or of a
/// statement is followed by the names that would make it one.
/// </summary>
internal static class ProbeTexts
{
    public const char BeforeName = '\0';

    /// <summary>Stands for the name of a value that has a data classification.</summary>
    public const string Classified = "*";

    /// <summary>Stands for the name of a value that has <c>[NotTraced]</c>.</summary>
    public const string Hidden = "!";
}

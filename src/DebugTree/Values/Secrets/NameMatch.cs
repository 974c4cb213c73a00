namespace DebugTree.Values;

/// <summary>Where a name has the words of a secret.</summary>
internal enum NameMatch
{
    None,

    /// <summary>Before its last word, as <c>PasswordHash</c> has.</summary>
    Inside,

    /// <summary>At its end, as <c>UserPassword</c> has.</summary>
    AtEnd,
}

namespace DebugTree;

/// <summary>Which calls a profile adds up.</summary>
public enum ProfileBy
{
    /// <summary>Those with the same labels all the way from the root. The result is a tree.</summary>
    Path,

    /// <summary>Those with the same label, wherever they are. The result is a list under the root.</summary>
    Label,
}

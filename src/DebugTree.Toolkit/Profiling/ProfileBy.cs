namespace DebugTree;

/// <summary>Which calls a profile adds up.</summary>
public enum ProfileBy
{
    /// <summary>Those with the same labels all the way from the root. The result is a tree.</summary>
    Path,

    /// <summary>Those with the same label, wherever they are. The result is a list under the root.</summary>
    Label,

    /// <summary>
    /// Those of one method, whatever their arguments. The result is a list under the root. Nodes that are no calls are
    /// left out, and their time is part of the self time of the call that they are in.
    /// </summary>
    Method,
}

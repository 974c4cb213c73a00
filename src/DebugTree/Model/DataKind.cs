namespace DebugTree;

/// <summary>What a node that was read from data, such as JSON, holds.</summary>
public enum DataKind : byte
{
    /// <summary>The node is not from data.</summary>
    None,

    /// <summary>A string, or any value that has no kind of its own here, such as a date.</summary>
    Text,

    /// <summary>A number.</summary>
    Number,

    /// <summary>True or false.</summary>
    Boolean,

    /// <summary>No value.</summary>
    Null,

    /// <summary>An object or a dictionary. Its entries are the node's children, in no meaningful order.</summary>
    Map,

    /// <summary>An array, whose items are the node's children.</summary>
    List,

    /// <summary>An XML element, whose attributes and content are the node's children.</summary>
    Element,
}

namespace DebugTree.Values;

/// <summary>What a <see cref="CapturedValue"/> stands for.</summary>
internal enum CapturedKind : byte
{
    Null,

    /// <summary>A secret, of which nothing is kept.</summary>
    Masked,

    /// <summary>Text that is never quoted: a number, a type's name, a task's state or what a ToString gave.</summary>
    Text,

    /// <summary>A string's characters, without quotes or escapes.</summary>
    String,

    /// <summary>The same, for a template that asks for no quotes. It is still escaped.</summary>
    UnquotedString,

    Character,

    /// <summary>A collection. A dictionary's children are entries.</summary>
    List,

    /// <summary>Its children are entries.</summary>
    JsonObject,

    Tuple,

    /// <summary>A KeyValuePair on its own. Its children are the key and the value.</summary>
    Pair,

    /// <summary>The same inside a dictionary, or a group with its key.</summary>
    Entry,

    /// <summary>Its text is its type's name, which an anonymous type lacks, and its children have names.</summary>
    Object,

    /// <summary>The same by its <c>DebuggerDisplay</c>. A child's name is all the text before it.</summary>
    Display,
}

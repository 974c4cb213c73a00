namespace DebugTree.Run;

/// <summary>
/// The first byte of a value. A text is a varint of twice its length, plus one if it is UTF-16 and not ASCII, and then
/// its characters.
/// </summary>
internal enum ValueTag : byte
{
    Null,
    False,
    True,
    Masked,

    /// <summary>A zigzag varint.</summary>
    Integer,

    /// <summary>A varint.</summary>
    Character,

    /// <summary>The number of a text in the process's table: a type, a member of an enum, or a fixed text.</summary>
    Name,

    /// <summary>A text that is shown as it is.</summary>
    Text,

    /// <summary>A text that is shown in quotes.</summary>
    String,

    /// <summary>The start of a string, then four bytes that are a hash of all of it.</summary>
    CutString,

    /// <summary>Two bytes: where in this chunk the value is.</summary>
    Shared,

    /// <summary>
    /// A name that has the type and its members between NULs, the members' values, and an end or a cut.
    /// </summary>
    Object,

    /// <summary>The items, and an end or a cut.</summary>
    List,

    End,

    /// <summary>A varint of how many children are left out, or 0 if that is not shown.</summary>
    Cut,

    /// <summary>As an object, but the name has the type and then the texts around the values.</summary>
    Display,

    /// <summary>This and all higher bytes are the integers from 0.</summary>
    Zero = 32,
}

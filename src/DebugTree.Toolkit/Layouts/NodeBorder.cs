namespace DebugTree;

/// <summary>The frame around each node of a layout.</summary>
public enum NodeBorder
{
    /// <summary>No frame. Nested boxes get <see cref="Light"/>.</summary>
    None,

    /// <summary><c>┌─┐</c></summary>
    Light,

    /// <summary><c>╭─╮</c></summary>
    Rounded,

    /// <summary><c>┏━┓</c></summary>
    Heavy,

    /// <summary><c>╔═╗</c></summary>
    Double,

    /// <summary><c>▛▔▜</c></summary>
    Block,
}

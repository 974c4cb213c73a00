using System.ComponentModel;
using System.Runtime.CompilerServices;
using DebugTree.Recording;
using DebugTree.Values;

namespace DebugTree;

/// <summary>
/// Builds a label from an interpolated string, without making a string, and without evaluating any interpolated value
/// while the tree is disabled or past its depth limit. The compiler uses it; you do not.
/// </summary>
// A plain struct, because a ref struct could not live across an await in an interpolated value.
[InterpolatedStringHandler]
[EditorBrowsable(EditorBrowsableState.Never)]
public struct LabelHandler
{
    /// <summary>Borrowed only if the tree was enabled at the start. Whoever records the label returns it.</summary>
    internal LabelBuffer Buffer;

    /// <summary>Starts a label for <see cref="Tree.Current"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LabelHandler(int literalLength, int formattedCount, out bool isEnabled)
        : this(literalLength, formattedCount, Tree.Current, out isEnabled)
    {
    }

    /// <summary>Starts a label for a branch's tree.</summary>
    public LabelHandler(int literalLength, int formattedCount, ScopedBranch branch, out bool isEnabled)
    {
        Owner = branch.Tree;
        isEnabled = Owner is { IsEnabled: true } && !branch.IsAtDepthLimit;
        if (isEnabled)
            Buffer.Borrow();
    }

    /// <summary>Starts a label for a tree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LabelHandler(int literalLength, int formattedCount, TreeBuilder? tree, out bool isEnabled)
    {
        Owner = tree;
        isEnabled = tree is { IsEnabled: true, IsAtDepthLimit: false };
        if (!isEnabled)
            return;

        // A logging library's new scope may hold a secret, which must be known before a hole repeats it.
        if (LogContextHook.FindBranch is not null)
            tree!.FrameInLogContext();
        Buffer.Scope = new SecretScope(tree);
        Buffer.Borrow();
    }

    internal readonly TreeBuilder? Owner { get; }

    /// <summary>The masked label as a string; null if the tree was disabled at the start.</summary>
    internal string? TakeText()
    {
        if (!Buffer.IsBorrowed)
            return null;

        var text = Buffer.Text.ToString();
        Buffer.Return();
        return text;
    }

    /// <summary>Appends the text between interpolated values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendLiteral(string value) => Buffer.Append(value.AsSpan());

    /// <summary>Appends an interpolated value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendFormatted<T>(T value, int alignment = 0, string? format = null)
    {
        var start = Buffer.Length;
        Buffer.Format(value, format);
        if (alignment != 0)
            Buffer.Align(start, alignment);
    }

    /// <summary>Appends an interpolated value that is a span of characters.</summary>
    public void AppendFormatted(ReadOnlySpan<char> value, int alignment = 0, string? format = null)
    {
        var start = Buffer.Length;
        Buffer.AppendHole(value);
        if (alignment != 0)
            Buffer.Align(start, alignment);
    }

    /// <summary>Appends an interpolated value that is a string.</summary>
    public void AppendFormatted(string? value, int alignment = 0, string? format = null) =>
        AppendFormatted(value.AsSpan(), alignment, format);

    /// <summary>Appends a value that has no type of its own, such as a conditional between two types.</summary>
    public void AppendFormatted(object? value, int alignment = 0, string? format = null) =>
        AppendFormatted<object?>(value, alignment, format);
}

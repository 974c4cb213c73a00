namespace DebugTree.Toolkit;

/// <summary>A value in the spelling that its file has, such as <c>0x1F</c>, for <see cref="Trees.FromData"/>.</summary>
internal record Literal(string Text, DataKind Kind)
{
    public sealed override string ToString() => Text;
}

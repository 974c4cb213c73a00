using Mono.Cecil;

namespace DebugTree.Weaver;

internal enum ExpressionKind
{
    Other,

    /// <summary>A state machine or a closure, whose fields are the user's variables.</summary>
    Container,

    This,

    /// <summary>A local or a parameter.</summary>
    Variable,

    /// <summary>A field of <c>this</c>, or one inside a struct that is such a field.</summary>
    OwnField,

    /// <summary>An object that is being made, and has no name yet.</summary>
    New,
}

/// <summary>A value as the source would name it.</summary>
internal sealed record Expression(string Text, ExpressionKind Kind = ExpressionKind.Other)
{
    /// <summary>Of the value, also where the stack has its address. Null if it is not known.</summary>
    public TypeReference? Type { get; init; }

    /// <summary>Pushes the value again, with no side effect, if <see cref="Address"/> is not null.</summary>
    public Snippet? Load { get; init; }

    /// <summary>Pushes what its fields are loaded from: the same, or a struct's address.</summary>
    public Snippet? Owner { get; init; }

    /// <summary>Equal for the same variable.</summary>
    public object? Key { get; init; }

    /// <summary>Of a local, or of the closure that it is in. Null for what is valid in the whole method.</summary>
    public LocalScope? Scope { get; init; }

    /// <summary>Whether it is in a local of the IL, which a state machine loses whenever it suspends.</summary>
    public bool IsInFrame { get; init; }

    /// <summary>Whether it is got through a <c>ref</c>.</summary>
    public bool IsReference { get; init; }

    /// <summary>Pushes that <c>ref</c>, which may be a null reference.</summary>
    public Snippet? Address { get; init; }
}

using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>The kinds of method for which the compiler makes a state machine.</summary>
internal enum MachineKind
{
    Async,
    Iterator,
    AsyncIterator,
}

/// <summary>The type into which the compiler has moved a method's body, and the stub that it has left behind.</summary>
internal sealed record StateMachine(
    MachineKind Kind, MethodDefinition Stub, TypeDefinition Type, MethodDefinition MoveNext)
{
    public const string UnknownShape = "its state machine has a shape that DebugTree does not know";

    private const string Namespace = "System.Runtime.CompilerServices.";

    // How far before a call its receiver may be loaded, and how far once [Traced] has put its code between them.
    private const int MaxArgumentInstructions = 3;
    private const int MaxTracingInstructions = 30;

    private static readonly (string Attribute, MachineKind Kind)[] Kinds =
    [
        (Namespace + "AsyncStateMachineAttribute", MachineKind.Async),
        (Namespace + "IteratorStateMachineAttribute", MachineKind.Iterator),
        (Namespace + "AsyncIteratorStateMachineAttribute", MachineKind.AsyncIterator),
    ];

    /// <summary>Null for a method that has its own body.</summary>
    public static StateMachine? Of(MethodDefinition method)
    {
        foreach (var (attribute, kind) in Kinds)
        {
            var type = (method.Find(attribute)?.ConstructorArguments[0].Value as TypeReference)?.Resolve();
            if (type is not null && MethodOf(type, "MoveNext") is { } moveNext)
                return new StateMachine(kind, method, type, moveNext);
        }

        return null;
    }

    /// <summary>A method that implements an interface's, explicitly or not.</summary>
    public MethodDefinition? Method(string name) => MethodOf(Type, name);

    /// <summary>A field by its name in C# or in Visual Basic.</summary>
    public FieldDefinition? Field(params string[] names) =>
        Type.Fields.FirstOrDefault(field => names.Contains(field.Name));

    /// <summary>Where <c>MoveNext</c> calls a method of one of the machine's own fields.</summary>
    public List<Instruction> CallsOn(FieldDefinition field, string method)
    {
        var calls = MoveNext.Body.Instructions.Where(each => (each.Operand as MethodReference)?.Name == method);
        return [.. calls.Where(call => ReceiverOf(call, field) is not null)];
    }

    /// <summary>Where a method makes a machine of this type.</summary>
    public List<Instruction> CreationsIn(MethodDefinition method)
    {
        var creations = method.Body.Instructions.Where(static each => each.OpCode == OpCodes.Newobj);
        return [.. creations.Where(creation => Is(((MethodReference)creation.Operand).DeclaringType))];
    }

    public bool Is(TypeReference type) => type.GetElementType() == Type;

    /// <summary>How the machine's own code names one of its fields.</summary>
    public FieldReference Own(FieldDefinition field) => On(GenericTypes.Self(Type), field);

    /// <summary>How code that has an instance of the machine's type names one of its fields.</summary>
    public static FieldReference On(TypeReference instance, FieldDefinition field) =>
        instance.IsGenericInstance ? new FieldReference(field.Name, field.FieldType, instance) : field;

    public FieldDefinition AddField(string name, TypeReference type)
    {
        var field = new FieldDefinition(name, FieldAttributes.Public, type);
        Type.Fields.Add(field);
        return field;
    }

    /// <summary>The instruction that loads the field for a call; null if the call is on something else.</summary>
    public static Instruction? ReceiverOf(Instruction call, FieldDefinition field)
    {
        if (((MethodReference)call.Operand).DeclaringType.Name != field.FieldType.Name)
            return null;

        var limit = MaxArgumentInstructions;
        var earlier = call.Previous;
        for (var distance = 0; distance < MaxTracingInstructions && earlier is not null; distance++)
        {
            if (earlier.Operand is FieldReference loaded && loaded.Name == field.Name)
                return distance < limit ? earlier : null;
            if (earlier.Operand is MethodReference { DeclaringType.Namespace: "DebugTree.Tracing" })
                limit = MaxTracingInstructions;
            earlier = earlier.Previous;
        }

        return null;
    }

    private static MethodDefinition? MethodOf(TypeDefinition type, string name) =>
        type.Methods.FirstOrDefault(method => method.HasBody && IsCalled(method, name));

    // An explicit implementation has its interface before its name.
    private static bool IsCalled(MethodDefinition method, string name) =>
        method.Name == name || method.Name.EndsWith("." + name, StringComparison.Ordinal);
}

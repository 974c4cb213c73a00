using System.Runtime.CompilerServices;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Users = System.Linq.ILookup<Mono.Cecil.MethodDefinition, Mono.Cecil.MethodDefinition>;

namespace DebugTree.Weaver;

/// <summary>
/// Which methods a lambda or a local function is inside. It goes by what bodies refer to, since a generated name gives
/// only the outermost method, and does not tell overloads apart.
/// </summary>
internal static class NestedFunctions
{
    private static readonly ConditionalWeakTable<TypeDefinition, Users> UsersByType = [];

    public static bool IsNested(MethodReference method) =>
        MethodNames.IsLambda(method) || MethodNames.IsLocalFunction(method);

    /// <summary>
    /// The method, and each one that every way to it leads through. The IL does not tell a local function that is
    /// inside another from a sibling that only the other uses, so both count as inside.
    /// </summary>
    public static List<MethodDefinition> SelfAndOuter(MethodDefinition method)
    {
        if (!IsNested(method))
            return [method];

        var users = UsersByType.GetValue(MethodNames.SourceTypeOf(method), UsersIn);
        return [.. LeadingTo(method, users, avoided: null).Where(IsOnEveryWay)];

        bool IsOnEveryWay(MethodDefinition each)
        {
            if (each == method || !IsNested(each))
                return true;
            return LeadingTo(method, users, avoided: each).All(IsNested);
        }
    }

    private static HashSet<MethodDefinition> LeadingTo(MethodDefinition method, Users users, MethodDefinition? avoided)
    {
        var found = new HashSet<MethodDefinition>();
        var pending = new Stack<MethodDefinition>([method]);
        while (pending.TryPop(out var each))
        {
            if (each == avoided || !found.Add(each))
                continue;

            foreach (var user in users[each])
                pending.Push(user);
        }

        return found;
    }

    private static Users UsersIn(TypeDefinition type) =>
        WithClosures(type)
            .SelectMany(static each => each.Methods)
            .SelectMany(NestedUsedBy, static (user, nested) => (User: user, Nested: nested))
            .ToLookup(static use => use.Nested, static use => use.User);

    private static IEnumerable<TypeDefinition> WithClosures(TypeDefinition type) =>
        type.NestedTypes.Where(MethodNames.IsClosure).SelectMany(WithClosures).Prepend(type);

    private static IEnumerable<MethodDefinition> NestedUsedBy(MethodDefinition method) =>
        InstructionsOf(method)
            .Select(static instruction => instruction.Operand)
            .OfType<MethodReference>()
            .Where(IsNested)
            .Select(static nested => nested.Resolve())
            .OfType<MethodDefinition>();

    // An iterator's finally blocks are methods of their own.
    private static IEnumerable<Instruction> InstructionsOf(MethodDefinition method)
    {
        IEnumerable<MethodDefinition> parts = StateMachine.Of(method)?.Type.Methods ?? [method];
        return parts.Where(static part => part.HasBody).SelectMany(static part => part.Body.Instructions);
    }
}

package program

import (
	"slices"
	"sort"
)

// lineOrder is a sorted set of line numbers. It is kept in short blocks, so that adding or removing a number moves
// only its neighbours, however long the program is. No block is empty.
type lineOrder struct{ blocks [][]int }

const longestBlock = 512

// find returns the block that holds a number or would hold it, and the index there. There must be a block.
func (o *lineOrder) find(number int) (block, index int) {
	// The search leaves out the last block, which takes any number that is too large for the others.
	block = sort.Search(len(o.blocks)-1, func(i int) bool {
		numbers := o.blocks[i]
		return numbers[len(numbers)-1] >= number
	})
	index, _ = slices.BinarySearch(o.blocks[block], number)
	return block, index
}

// add inserts a number, which must not be in the set.
func (o *lineOrder) add(number int) {
	if len(o.blocks) == 0 {
		o.blocks = [][]int{{number}}
		return
	}
	block, index := o.find(number)
	numbers := slices.Insert(o.blocks[block], index, number)
	o.blocks[block] = numbers
	if len(numbers) > longestBlock {
		// The second half is copied, or the first would overwrite it as it grows.
		half := len(numbers) / 2
		o.blocks = slices.Replace(o.blocks, block, block+1, numbers[:half], slices.Clone(numbers[half:]))
	}
}

// remove deletes a number, which must be in the set.
func (o *lineOrder) remove(number int) {
	block, index := o.find(number)
	o.blocks[block] = slices.Delete(o.blocks[block], index, index+1)
	if len(o.blocks[block]) == 0 {
		o.blocks = slices.Delete(o.blocks, block, block+1)
	}
}

// between returns the numbers from first to last.
func (o *lineOrder) between(first, last int) []int {
	if len(o.blocks) == 0 {
		return nil
	}
	var found []int
	start, index := o.find(first)
	for _, numbers := range o.blocks[start:] {
		for _, number := range numbers[index:] {
			if number > last {
				return found
			}
			found = append(found, number)
		}
		index = 0 // later blocks are read from their start
	}
	return found
}

func (o *lineOrder) all() []int { return slices.Concat(o.blocks...) }
